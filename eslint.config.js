import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const NODE = '^node:';
const ELECTRON = '^electron$';
const folder = (...names) => `(^|/)(${names.join('|')})/`;

/** Imports run one way. Each entry names what its files may not import. */
const BOUNDARIES = {
  'app/model/**': [
    NODE,
    ELECTRON,
    folder('host', 'desktop', 'cli', 'renderer', 'shaders', 'presets/(shows|scenes|maps)'),
  ],
  'presets/**/*.ts': [NODE, ELECTRON, folder('host', 'desktop', 'cli', 'renderer')],
  'app/host/**': [ELECTRON, folder('desktop', 'cli', 'renderer')],
  'app/cli/**': [ELECTRON, folder('desktop', 'renderer')],
  'app/desktop/**': [folder('cli', 'renderer')],
  'shaders/**': [NODE, ELECTRON, folder('host', 'desktop', 'cli', 'renderer')],
  'renderer/{*,viewer/*,sender/*}': [NODE, ELECTRON, folder('host', 'desktop', 'cli', 'engine', 'mixer')],
  'renderer/glsl/**': [NODE, ELECTRON, folder('host', 'desktop', 'cli', 'engine', 'mixer')],
  'renderer/engine/**': [NODE, ELECTRON, folder('host', 'desktop', 'cli', 'mixer')],
  'renderer/mixer/**': [NODE, ELECTRON, folder('host', 'desktop', 'cli', 'engine')],
};

export default defineConfig(
  { ignores: ['dist/'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
    },
  },
  // The type checker knows which globals the build scripts have.
  { files: ['build/**'], rules: { 'no-undef': 'off' } },
  {
    files: ['{app,renderer,shaders}/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  ...Object.entries(BOUNDARIES).map(([files, barred]) => ({
    files: [files],
    ignores: ['**/*.{json,css,html,svg,glsl}'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: barred.map((regex) => ({ regex, message: 'See "Layout" in docs/architecture.md.' })) },
      ],
    },
  })),
);
