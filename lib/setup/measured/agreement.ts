import { magnitude } from '../../core/complex-matrix.js';
import { decibels, largest } from '../../core/vectors.js';
import { formatQuantity } from '../../core/wording.js';
import { ohmsBetween } from '../../impedance/standards.js';
import type { Measured } from '../part.js';

/** Tops within this of the highest must agree within the second. */
const [COMPARED_DB, TOLERATED_DB] = [20, 3];

/**
 * By what factor the lines and the modes contradict each other: neither mode exceeds the louder line, and no line
 * exceeds their sum. A mode that was not measured may be anything.
 */
export function contradiction(louderLine: number, cm?: number, dm?: number): number {
  return Math.max(Math.max(cm ?? 0, dm ?? 0) / louderLine, louderLine / ((cm ?? Infinity) + (dm ?? Infinity)));
}

/** A warning if scans of the lines and of the modes cannot all be true. */
export function agreementWarnings({ frequenciesHz, traces }: Pick<Measured, 'frequenciesHz' | 'traces'>): string[] {
  const [line1, line2, cm, dm] = [traces.line1 ?? traces.line2, traces.line2 ?? traces.line1, traces.cm, traces.dm].map(
    (trace) => trace?.microvolts.peak,
  );
  if (!line1 || !line2) return [];
  const highest = line1.map((level, i) => Math.max(level, line2[i], cm?.[i] ?? 0, dm?.[i] ?? 0));
  const least = largest(highest) * 10 ** (-COMPARED_DB / 20);
  const oddsDb = highest.map((level, i) =>
    level < least || highest[i - 1] > level || highest[i + 1] > level
      ? 0
      : decibels(contradiction(Math.max(line1[i], line2[i]), cm?.[i], dm?.[i])),
  );
  const worstDb = largest(oddsDb);
  if (worstDb <= TOLERATED_DB) return [];
  return [
    `Near ${formatQuantity(frequenciesHz[oddsDb.indexOf(worstDb)], 'Hz', 3)} the lines and the modes contradict each other ` +
      `by ${worstDb.toFixed(0)} dB, so the worse of their two predictions is taken. Check the separator's loss and any ` +
      'limiter, and whether the switching frequency moved between the scans.',
  ];
}

/** A warning for each impedance that is unlike its mode's. */
export function impedanceDoubts({ cm, dm }: Measured['impedances']): string[] {
  const active = [cm ?? [], dm ?? []]
    .flat()
    .filter(({ ohms }) => ohms.filter(({ re, im }) => -re > 0.3 * Math.abs(im)).length > ohms.length / 2)
    .map(({ source }) => `${source}: its resistance is negative, and is taken as 0. Check the calibration.`);
  const lowestHz = cm && dm && Math.max(cm.frequenciesHz[0], dm.frequenciesHz[0]);
  const isSwapped = lowestHz && magnitude(ohmsBetween(cm, lowestHz)) < 0.3 * magnitude(ohmsBetween(dm, lowestHz));
  const swapped =
    'The CM impedance starts far under the DM impedance, which is rare. Check that the two files are not swapped.';
  return [...active, ...(isSwapped ? [swapped] : [])];
}
