/** The Hydra mixer's midi-assignments.json. */
import * as z from 'zod';
import { hydraParam } from '../hydra-names';
import type { Catalog } from '../show';
import { validate } from '../text';
import { MAX_FOREIGN_ENTRIES, type BindingDraft } from './binding';
import type { MapDraft } from './map-file';

const group = z
  .record(z.string(), z.unknown())
  .refine((all) => Object.keys(all).length <= MAX_FOREIGN_ENTRIES, `Over ${MAX_FOREIGN_ENTRIES} assignments`)
  .default({});
const fileSchema = z.object({ assignments: z.object({ padsKeys: group, dials: group }) });
const targetSchema = z.object({
  deck: z.coerce.string().regex(/^[12]$/),
  visual: z.string(),
  variable: z.string(),
});

export function readHydraMap(catalog: Catalog, data: unknown): MapDraft {
  const { padsKeys, dials } = validate(fileSchema, data).assignments;
  const notes: string[] = [];

  const read = (kind: 'note' | 'cc', assigned: Record<string, unknown>): BindingDraft[] =>
    Object.entries(assigned).flatMap(([number, raw]) => {
      const skip = (reason: string): [] => (
        notes.push(`${kind === 'cc' ? 'CC' : 'Note'} ${number} was left out: ${reason}.`),
        []
      );
      const { data: to } = targetSchema.safeParse(raw);
      if (!to) return skip('the Hydra mixer did not save what it controls');
      const found = hydraParam(catalog, to.visual, to.variable);
      if (!found) return skip(`Moshdeck has nothing like ${to.variable} of ${to.visual}`);
      return {
        target: `/deck/${to.deck === '1' ? 'a' : 'b'}/source/${found.name}`,
        input: { kind, number: Number(number), channel: 1 },
        mode: kind === 'note' ? 'toggle' : 'absolute',
        visual: catalog.visuals.has(to.visual) ? to.visual : undefined,
      };
    });

  // There, pitch bend always moves the crossfader.
  const fader: BindingDraft = { target: '/mixer/crossfade', input: { kind: 'bend', channel: 1 } };
  return { name: 'Hydra mixer', bindings: [...read('cc', dials), ...read('note', padsKeys), fader], notes };
}
