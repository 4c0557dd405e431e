import type { Param } from '../../../app/model/params';
import { set } from '../session';
import { openMenu, type MenuItem } from '../view';

export function menuFor(address: string, param: Param): (event: MouseEvent) => void {
  const items: MenuItem[] = [
    { label: address },
    { label: 'Copy the address', run: () => void navigator.clipboard.writeText(address) },
    ...(param.type === 'trigger' ? [] : [{ label: 'Reset', run: () => set(address, param.initial) }]),
  ];
  return (event) => {
    event.preventDefault();
    openMenu.value = { x: event.clientX, y: event.clientY, items: () => items };
  };
}
