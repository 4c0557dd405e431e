/** A fault in what someone gave us. Its message is written for them and is shown without a stack. */
export class InputError extends Error {
  constructor(
    message: string,
    readonly line?: number,
    /** The file that the line is in, where there are several. */
    readonly file?: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** " Did you mean X?" for the candidate a typo away from `word`, or nothing. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const typed = word.slice(0, 200).toLowerCase();
  let best: string | undefined;
  let fewest = Math.max(2, Math.floor(typed.length / 4)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= fewest) continue;
    const edits = editDistance(typed, candidate.toLowerCase(), fewest);
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best === undefined ? '' : ` Did you mean ${best}?`;
}

/** It gives up at `limit`. */
function editDistance(from: string, to: string, limit: number): number {
  let above = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++) {
      row.push(Math.min(row[j]! + 1, above[j + 1]! + 1, above[j]! + (from[i] === to[j] ? 0 : 1)));
    }
    if (Math.min(...row) >= limit) return limit;
    above = row;
  }
  return above[to.length]!;
}
