import { FACTORY_MAPS } from '../../../presets/maps';
import { mapSchema, type ControlMap } from '../../model/control/map-file';

/** In any case, and with or without spaces. */
export function factoryMap(wanted: string): ControlMap | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/\W/g, '');
  const found = Object.entries(FACTORY_MAPS).find(([name]) => plain(name) === plain(wanted));
  return found && { ...mapSchema.parse({ name: found[0], bindings: found[1] }), notes: [] };
}
