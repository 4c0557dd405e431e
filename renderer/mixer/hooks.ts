import { computed } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import type { Param } from '../../app/model/params';
import { meters, values } from './session';

/** Redraws the component only when what `read` returns changes. */
export function useDerived<T>(read: () => T, inputs: unknown[]): T {
  return useMemo(() => computed(read), inputs).value;
}

export function useStored<P extends Param>(address: string, param: P): P['initial'] {
  return useDerived(() => values.value[address] ?? param.initial, [address, param]);
}

/** Where the engine has a parameter right now, if that is not its stored value. */
export function useMoving(address: string): number | undefined {
  return useDerived(() => meters.value?.moving[address], [address]);
}
