import type { Command } from '../../app/model/protocol';
import { codeInLink, looksLikeSketch } from '../../app/model/sketch';
import { aimedDeck } from './shortcuts';
import { aimed } from './view';

/** What to do with text that was pasted into the mixer, by what it looks like. */
export function commandForPasted(text: string): Command {
  const asFile = (name: string, chain = aimed.value): Command => ({ type: 'new-code', chain, name, text });
  if (/^\s*\S*shadertoy\.com\/(view|embed)\/\S+\s*$/.test(text))
    return { type: 'shadertoy', chain: aimedDeck(), id: text.trim() };
  const sketch =
    codeInLink(text) ?? (looksLikeSketch(text) && !/^\s*(\{|\[\s*\{)/.test(text) ? text : undefined);
  if (sketch) return { type: 'new-code', chain: aimedDeck(), name: 'Pasted.hydra', text: sketch };
  if (/^\s*[[{]/.test(text))
    return text.includes('"renderpass"')
      ? asFile('Pasted.json')
      : { type: 'paste', chain: aimed.value, text };
  if (/\bvoid\s+main/.test(text))
    return asFile(
      text.includes('gl_Position') && !/gl_Frag|mainImage/.test(text) ? 'Pasted.vert' : 'Pasted.frag',
    );
  return { type: 'paste', chain: aimed.value, text };
}
