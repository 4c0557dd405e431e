/** Prettier, in a bundle of its own that is fetched when it is first needed. */
import * as glsl from 'prettier-plugin-glsl';
import * as babel from 'prettier/plugins/babel';
import * as estree from 'prettier/plugins/estree';
import { format } from 'prettier/standalone';
import type { Plugin } from 'prettier';

export const formatCode = (text: string, language: 'glsl' | 'js' | 'json5'): Promise<string> =>
  language === 'glsl'
    ? format(text, { parser: 'glsl-parser', plugins: [glsl as Plugin], printWidth: 100 })
    : format(text, {
        parser: language === 'js' ? 'babel' : language,
        plugins: [babel, estree as Plugin],
        semi: false,
        singleQuote: true,
      });
