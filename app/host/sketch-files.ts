import { kindOfFile } from '../model/file-names';
import { isPluginCode } from '../model/sketch';
import { decodeText } from '../model/text';
import { readSmallFile } from './files';

/** A `.js` file that the engine will run as a sketch. One that cannot be read is taken for a plugin. */
export function isSketchScript(path: string): boolean {
  try {
    return kindOfFile(path) === 'plugin' && !isPluginCode(decodeText(readSmallFile(path)));
  } catch {
    return false;
  }
}
