declare module 'prettier-plugin-glsl';
