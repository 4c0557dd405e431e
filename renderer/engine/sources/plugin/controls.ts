/** A parameter, and the way in to the plugin for its value. */
import { kebabCase } from '../../../../app/model/hydra-names';
import { trigger, type Param, type Value } from '../../../../app/model/params';
import { callIfThere, type Config, type Instance } from './api';

export interface Control {
  readonly name: string;
  readonly param: Param;
  /** Its key in the plugin's presets, and the property of the instance that holds its value. */
  readonly variable?: string;
  /** A trigger is set to true. */
  set(value: Value): void;
  /** The parameter's value for what a preset stores, where the two differ. */
  fromPreset?(stored: Value): Value;
}

const MAX_NAME = 90;

/** Gives each control a name that can be part of an address. Of two alike, the later is numbered. */
export function byName(controls: readonly Control[]): Map<string, Control> {
  const named = new Map<string, Control>();
  for (const control of controls) {
    const kebab = kebabCase(control.name).slice(0, MAX_NAME);
    const stem = /[a-z\d]/.test(kebab) ? kebab : 'control';
    let name = stem;
    for (let count = 2; named.has(name); count++) name = `${stem}-${count}`;
    named.set(name, control);
  }
  return named;
}

/** Triggers for the keyboard shortcuts, and for a plugin that steps through presets of its own. */
export function actionControls({ keyboardShortcuts }: Config, instance: Instance): Control[] {
  const shortcuts = Object.entries(keyboardShortcuts ?? {}).map(([key, shortcut]): Control => {
    const label = String(shortcut?.label ?? `Key ${key}`);
    return {
      name: label.replace(/^\W+|\W+$/g, ''),
      param: trigger({ label, key, group: 'Shortcuts', steady: true, help: label }),
      set: () => shortcut?.action?.(),
    };
  });
  const stepping = (instance.managesOwnPresets ? ['previous', 'next'] : []).map((way): Control => ({
    name: `${way}-preset`,
    param: trigger({ group: 'Presets', steady: true, help: `Goes to the plugin's ${way} preset` }),
    set: () => callIfThere(instance, `${way}Preset`),
  }));
  return [...shortcuts, ...stepping];
}
