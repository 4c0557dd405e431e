/** The scenes that come with the app have a path, but no file. */
const FACTORY_PATH = /^factory:([a-z-]+)\.scene$/;

export const factoryPath = (name: string): string => `factory:${name}.scene`;

export const factoryName = (path: string): string | undefined => FACTORY_PATH.exec(path)?.[1];

export const isFactoryPath = (path: string): boolean => FACTORY_PATH.test(path);
