/** What a renderer of the Hydra mixer hands to its host. Plugins are untyped, so any field may be missing. */

export interface SelectOption {
  readonly value?: string | number;
  readonly text?: string;
  readonly selected?: boolean;
}

export interface Item {
  readonly type?: string;
  readonly variable?: string;
  readonly label?: string;
  readonly subLabel?: string;
  readonly class?: string;
  readonly containerClass?: string;
  readonly disabled?: boolean;
  readonly randomiseable?: boolean;
  readonly min?: number | string;
  readonly max?: number | string;
  readonly step?: number | string;
  readonly value?: number | string;
  readonly checked?: boolean;
  readonly text?: string;
  readonly options?: string | readonly (string | number | SelectOption)[];
  readonly active?: string;
  readonly buttons?: readonly Item[];
  /** The class of a `color-meter`. */
  readonly color?: string;
  /** A method of the instance, called after a change. */
  readonly trigger?: string;
  /** A property of the instance that holds another input, which is sent an event after a change. */
  readonly dispatchEvent?: string;
  readonly heading?: string;
  readonly items?: readonly (Item | undefined)[];
}

export interface Channel {
  enabled: boolean;
  on: boolean;
  cause: string;
  effect: string;
  strength: number;
}

/** A plugin's own state. The value of each control is a property of it. */
export interface Instance {
  [property: string]: unknown;
  context?: string;
  clearsSelf?: boolean;
  managesOwnPresets?: boolean;
  reactivity?: Readonly<Record<string, Partial<Channel> | undefined>>;
}

export interface Config {
  readonly defaults?: Instance;
  readonly ui?: { readonly fieldsets?: readonly (Item | undefined)[] };
  readonly presets?: unknown;
  readonly keyboardShortcuts?: Readonly<Record<string, { readonly label?: string; action?(): void }>>;
}

export interface Renderer {
  init?(deck: object): unknown;
}

/** Calls a method that the plugin may or may not have. */
export function callIfThere(instance: Instance, method: string | undefined): void {
  const found = method && instance[method];
  if (typeof found === 'function') found.call(instance);
}
