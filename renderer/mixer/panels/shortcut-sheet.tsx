import type { JSX } from 'preact';
import { Icon } from '../controls/icon';
import { SHORTCUT_GROUPS } from '../shortcuts';
import { shortcutsShown } from '../view';

const ON_A_SLIDER = [
  { shown: 'Drag', does: 'Change it. Hold Shift for fine steps' },
  { shown: 'Double-click', does: 'Reset it' },
  { shown: 'Arrow keys', does: 'Step it' },
  { shown: 'Enter, or a digit', does: 'Type a value' },
  { shown: 'Right-click', does: 'Learn it, modulate it, or copy its address' },
];

/** It is not modal: every key works while it is open. */
export function ShortcutSheet(): JSX.Element {
  return (
    <aside class="sheet" role="dialog" aria-label="Shortcuts">
      <button aria-label="Close" title="Close (Esc)" onClick={() => (shortcutsShown.value = false)}>
        <Icon name="close" />
      </button>
      <div>
        {Object.entries({ ...SHORTCUT_GROUPS, 'On a slider': ON_A_SLIDER }).map(([title, rows]) => (
          <table key={title}>
            <caption>{title}</caption>
            {rows.map(({ shown, does }) => (
              <tr key={shown}>
                <th>
                  <kbd>{shown}</kbd>
                </th>
                <td>{does}</td>
              </tr>
            ))}
          </table>
        ))}
      </div>
    </aside>
  );
}
