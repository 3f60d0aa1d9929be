import type { Tuned } from '../receiver/tuning.js';

/** All that matters here of a bench. */
export interface Switched {
  readonly converter: { readonly switchingS: number };
}

/** Of its frequency: the least width of a slot. */
const LEAST_SLOT = 0.01;

export function stopsOf(sweeps: readonly Tuned[], isWanted: (hz: number) => boolean): Tuned[] {
  return sweeps
    .map((sweep) => ({ ...sweep, frequenciesHz: sweep.frequenciesHz.filter(isWanted) }))
    .filter(({ frequenciesHz }) => frequenciesHz.length > 0);
}

/** The stops in slots of one or more whole harmonics of the switching. */
export function slotsOf(frequenciesHz: Float64Array, { converter }: Switched): number[][] {
  const slots: number[][] = [];
  let endHz = 0;
  frequenciesHz.forEach((hz, stop) => {
    if (hz >= endHz) {
      slots.push([]);
      const harmonic = hz * converter.switchingS;
      // Under the switching frequency lie a pattern's own lines.
      endHz = harmonic < 0.5 ? 1.1 * hz : (Math.round((1 + LEAST_SLOT) * harmonic) + 0.5) / converter.switchingS;
    }
    slots[slots.length - 1].push(stop);
  });
  return slots;
}

export function highestOf(stops: readonly number[], values: Float64Array): number {
  return stops.reduce((best, stop) => (values[stop] > values[best] ? stop : best));
}
