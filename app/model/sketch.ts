/** Telling hydra-synth sketches from other text. */

/** A plugin registers in `hydra.renderers`, however it spells that. Any other script is a sketch. */
export function isPluginCode(code: string): boolean {
  const uncommented = code.replace(/^[ \t]*\/\/.*/gm, '');
  return /\bhydra\b/.test(uncommented) && /\brenderers\b/.test(uncommented);
}
