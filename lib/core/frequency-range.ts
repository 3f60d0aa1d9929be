import { formatQuantity } from './wording.js';

export interface FrequencyRange {
  readonly fromHz: number;
  readonly toHz: number;
}

export function formatRange({ fromHz, toHz }: FrequencyRange): string {
  return `${formatQuantity(fromHz, 'Hz')} to ${formatQuantity(toHz, 'Hz')}`;
}

/** Joins the ranges that touch or overlap, and drops empty ones. */
export function mergeRanges(ranges: readonly FrequencyRange[]): FrequencyRange[] {
  const merged: { fromHz: number; toHz: number }[] = [];
  for (const { fromHz, toHz } of ranges.toSorted((a, b) => a.fromHz - b.fromHz)) {
    const last = merged.at(-1);
    if (last && fromHz <= last.toHz) last.toHz = Math.max(last.toHz, toHz);
    else if (fromHz < toHz) merged.push({ fromHz, toHz });
  }
  return merged;
}
