/** One line of the monitor: the latest from one control, and what came of it. */
export interface MonitorLine {
  readonly from: string;
  readonly what: string;
  readonly value: string;
  readonly result: string;
  /** It was dropped or clamped. */
  readonly fault: boolean;
  readonly count: number;
}
