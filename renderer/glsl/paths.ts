/** Paths with slashes of either kind, since this code has no `node:path`. */

const lastSlash = (path: string): number => Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'));

export const folderOf = (path: string): string => path.slice(0, Math.max(0, lastSlash(path)));

export const nameOf = (path: string): string => path.slice(lastSlash(path) + 1);

export const withExtension = (path: string, extension: string): string =>
  path.replace(/(\.[^./\\]*)?$/, extension);

export function resolvePath(folder: string, path: string): string {
  const whole = /^([/\\]|[a-z]:[/\\])/i.test(path) ? path : `${folder}/${path}`;
  const [root = '', ...rest] = whole.split(/[/\\]/);
  const parts: string[] = [];
  for (const part of rest) {
    if (part === '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  const share = whole.startsWith('\\\\') || (folder.startsWith('//') && whole.startsWith('//'));
  return [share ? '/' : root, ...parts].join('/');
}

/** The folder and all that hold it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  return lastSlash(folder) < 0 ? [folder] : [folder, ...foldersUpFrom(folderOf(folder))];
}
