/** A plugin's `ui` as the elements that it expects to find. Nobody sees them: parameters work them. */
import { labelOf } from '../../../../app/model/params';
import { kebabCase } from '../../../../app/model/hydra-names';
import type { Config, Instance, Item } from './api';
import type { Control } from './controls';
import type { Folder } from './folder';
import { INPUTS } from './inputs';

export interface Panel {
  readonly column: HTMLElement;
  readonly deck: number;
  readonly visual: string;
  readonly instance: Instance;
  readonly folder: Folder;
}

export function append<Tag extends keyof HTMLElementTagNameMap>(
  parent: HTMLElement,
  tag: Tag,
  className = '',
): HTMLElementTagNameMap[Tag] {
  const element = parent.ownerDocument.createElement(tag);
  element.className = className;
  return parent.appendChild(element);
}

/** Labels are markup in the Hydra mixer. */
const plain = (label: unknown): string =>
  String(label ?? '')
    .replace(/<\/?[a-z][^>]*>|&nbsp;/gi, ' ')
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, 200);

export function buildPanel({ ui }: Config, { column, deck, visual, instance, folder }: Panel): Control[] {
  const owner = { deck: String(deck), visual };
  const root = append(column, 'div');
  Object.assign(root.dataset, owner, { tabPanel: 'renderer' });

  function build(item: Item | undefined, parent: HTMLElement, headings: readonly string[]): Control[] {
    if (!item) return [];
    if (item.items) {
      const group = append(append(parent, 'fieldset'), 'group' as 'div', item.class);
      const within = [...headings, plain(item.heading)].filter(Boolean);
      return [...item.items].flatMap((inner) => build(inner, group, within));
    }

    const row = append(parent, 'div', `inline-input ${item.containerClass ?? ''}`);
    append(row, 'span', 'input-label').textContent = plain(item.label);
    append(row, 'span', 'value');
    if (item.type === 'color-meter') append(append(row, 'div', `color-meter ${item.color}`), 'div');
    if (!Object.hasOwn(INPUTS, item.type ?? '')) return [];

    const variable = String(item.variable ?? (plain(item.label ?? item.text) || item.type));
    const label = [plain(item.label), plain(item.subLabel)].filter(Boolean).join(' ') || undefined;
    const named = label ?? labelOf(kebabCase(variable), {});
    const group = headings.join(': ') || undefined;
    const made = INPUTS[item.type as keyof typeof INPUTS](item, {
      instance,
      folder,
      variable,
      described: {
        label,
        group,
        help: group ? `${group}: ${named}` : named,
        steady: ![item, ...(item.buttons ?? [])].some((part) => part?.randomiseable),
      },
      create(tag, { class: className, disabled } = item) {
        const element = append(row, tag, className);
        Object.assign(element.dataset, owner, { variable });
        element.disabled = Boolean(disabled);
        instance[`${variable}Input`] = element;
        return element;
      },
    });
    return made ? [{ name: variable, variable, ...made }] : [];
  }

  return [...(ui?.fieldsets ?? [])].flatMap((fieldset) => build(fieldset, root, []));
}
