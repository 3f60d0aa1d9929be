import type { FrequencyRange } from '../core/quantity.js';
import { type Harmonics } from '../receiver/if-filter.js';

/** The largest difference of any harmonic between two periods. */
export interface PeriodChange {
  /** Relative to the largest harmonic near it. */
  readonly share: number;
  readonly frequencyHz: number;
}

/** A harmonic in a null is judged by its neighbours, since they are what a limit sees. */
const NEIGHBOURS = 4;
/** 20 dBµV, about the lowest limit of any standard. Changes in weaker harmonics are taken relative to this. */
const WEAKEST_VOLTS = 1e-5;

/** Compares two periods, each given as the harmonics of every line, over the scanned range. */
export function periodChange(
  a: readonly Harmonics[],
  b: readonly Harmonics[],
  { fromHz, toHz }: FrequencyRange,
): PeriodChange {
  let worst = { share: 0, frequencyHz: fromHz };
  a.forEach(({ spacingHz, phasors }, line) => {
    const other = b[line].phasors;
    const count = phasors.length / 2;
    const first = Math.max(1, Math.floor(fromHz / spacingHz));
    for (let k = first; k < count && (k - 1) * spacingHz < toHz; k++) {
      let nearby = WEAKEST_VOLTS;
      for (let n = Math.max(first, k - NEIGHBOURS); n < Math.min(count, k + NEIGHBOURS + 1); n++) {
        // Weighted down with distance, so that a steep slope does not hide its low end.
        nearby = Math.max(nearby, Math.hypot(phasors[2 * n], phasors[2 * n + 1]) / (1 + Math.abs(n - k)));
      }
      const share = Math.hypot(phasors[2 * k] - other[2 * k], phasors[2 * k + 1] - other[2 * k + 1]) / nearby;
      if (share > worst.share) worst = { share, frequencyHz: k * spacingHz };
    }
  });
  return worst;
}
