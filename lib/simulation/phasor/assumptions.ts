import type { FrequencyRange } from '../../core/frequency-range.js';
import { decibels } from '../../core/vectors.js';
import { formatQuantity, hertz } from '../../core/wording.js';
import type { Verdict } from '../../receiver/verdict.js';
import type { Bench } from '../../setup/bench.js';
import { crestVolts } from '../../setup/supply.js';
import { arrivalWarnings } from '../operating-point.js';
import type { LinearPart } from './chain.js';
import { emissionFrequencies } from './grid.js';
import type { Solution } from './solve.js';
import type { EquivalentSource } from './source.js';
import { type SupplyPath, supplyPathOf } from './supply-path.js';

/** How well the phasor method suits one filter, and what else its linear networks show. */
export interface PhasorChecks {
  /** By how much the worst margin, or without a limit any level, hangs on the time at which the converter is frozen. */
  readonly spreadDb: number;
  /** Middlebrook's criterion: how far the impedance at the converter's input stays under V²/P. On DC only. */
  readonly stabilityDb?: number;
  /** Through the filter's capacitors to earth. On AC only, and not of measured parts. */
  readonly leakageAmps?: number;
}

const MOST_SPREAD_DB = 3;
/** Of the supply. A switching waveform that rides on more is no longer the one that was recorded. */
const MOST_RIPPLE = 0.05;
export const LEAST_STABILITY_DB = 6;
export const CONFIRM = 'Confirm by transient.';

const ohms = (value: number): string => formatQuantity(value, 'Ω', 2);

export type Doubts = Pick<Solution, 'spreadDb' | 'ripple'>;

/** The most that the worst margin could move, and the frequency that is to blame. */
function spreadAt({ spreadDb }: Doubts, source: EquivalentSource, scanned: FrequencyRange, verdict?: Verdict) {
  const scannedHz = [...emissionFrequencies(source.grid)].filter((hz) => hz >= scanned.fromHz && hz <= scanned.toHz);
  const places = verdict?.margins ?? scannedHz.map((frequencyHz) => ({ frequencyHz, marginDb: 0 }));
  return places
    .map(({ frequencyHz, marginDb }) => ({ frequencyHz, db: spreadDb(frequencyHz) - marginDb + places[0].marginDb }))
    .reduce((worst, place) => (place.db > worst.db ? place : worst), { frequencyHz: scanned.fromHz, db: 0 });
}

function stabilityOf({ peak }: SupplyPath, { operatingPoint: { inputVolts, inputWatts } }: EquivalentSource) {
  if (!peak || inputWatts <= 0) return { warnings: [] };
  const negativeOhms = inputVolts ** 2 / inputWatts;
  const stabilityDb = decibels(negativeOhms / peak.ohms);
  const warning =
    `At ${formatQuantity(peak.frequencyHz, 'Hz', 2)} the filter's output impedance, with the converter's input capacitor, reaches ` +
    `${ohms(peak.ohms)}. A regulated converter's negative input resistance is ${ohms(-negativeOhms)} here, so the two ` +
    `may oscillate (Middlebrook). Damp the filter, for one with a damper of about ${ohms(negativeOhms / 4)} or less.`;
  return { stabilityDb, warnings: stabilityDb < LEAST_STABILITY_DB ? [warning] : [] };
}

/** The checks, with a warning for each assumption that fails. It throws if the supply would not reach the converter. */
export function checkAssumptions(
  { source, parts, doubts }: { source: EquivalentSource; parts: readonly LinearPart[]; doubts: Doubts },
  { supply, scanned }: Bench,
  verdict?: Verdict,
): { checks: PhasorChecks; warnings: string[] } {
  const path = supplyPathOf(source, parts, supply);
  const { stabilityDb, warnings: unstable } = stabilityOf(path, source);
  const warnings = [...arrivalWarnings(path.arrivingVolts, supply), ...parts.flatMap((part) => part.warnings)];
  const spread = spreadAt(doubts, source, scanned, verdict);
  if (spread.db > MOST_SPREAD_DB) {
    warnings.push(
      `The phasor method gives the converter one impedance, but near ${hertz(spread.frequencyHz)} that changes as it ` +
        `switches. With this filter the ${verdict ? 'margin' : 'level'} may be off by ${spread.db.toFixed(0)} dB. ${CONFIRM}`,
    );
  }
  const { peakVolts, frequencyHz } = doubts.ripple;
  if (crestVolts(supply) > 0 && peakVolts > MOST_RIPPLE * crestVolts(supply)) {
    warnings.push(
      `The phasor method takes the converter to switch alike behind any filter, but this one changes its input by ` +
        `${formatQuantity(peakVolts, 'V', 2)} at ${hertz(frequencyHz)}. ${CONFIRM}`,
    );
  }
  return {
    checks: { spreadDb: spread.db, stabilityDb, leakageAmps: path.leakageAmps },
    warnings: [...warnings, ...unstable],
  };
}
