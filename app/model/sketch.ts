/** Telling hydra-synth sketches from other text. */

/** A plugin registers in `hydra.renderers`, however it spells that. Any other script is a sketch. */
export function isPluginCode(code: string): boolean {
  const uncommented = code.replace(/^[ \t]*\/\/.*/gm, '');
  return /\bhydra\b/.test(uncommented) && /\brenderers\b/.test(uncommented);
}

/** For pasted text, which may as well be JSON or GLSL. */
export const looksLikeSketch = (text: string): boolean =>
  /\.\s*out\s*\(|\bo[0-3]\.\w+\(|\b(pattern|draw)\s*=[^=]|\bfunction\s+(pattern|draw)\b/.test(text) &&
  !isPluginCode(text);

/** The code that a share link of hydra's editor carries, as the base64 of its URL encoding. */
export function codeInLink(text: string): string | undefined {
  const query = /^https?:\/\/[^\s?]+\?(\S*)$/.exec(text.trim())?.[1] ?? '';
  const packed = /^(?:.*&)?code=([^&#]+)/.exec(query)?.[1];
  try {
    return packed && decodeURIComponent(atob(decodeURIComponent(packed)));
  } catch {
    return undefined;
  }
}

export interface Excerpt {
  readonly text: string;
  /** Of its start, counted from 1. */
  readonly line: number;
}

/** The lines around one, as far as a blank line each way. */
export function blockAround(lines: readonly string[], line: number): Excerpt {
  let [first, last] = [line - 1, line - 1];
  while (lines[first]?.trim() && lines[first - 1]?.trim()) first--;
  while (lines[last]?.trim() && lines[last + 1]?.trim()) last++;
  return { text: lines.slice(first, last + 1).join('\n'), line: first + 1 };
}
