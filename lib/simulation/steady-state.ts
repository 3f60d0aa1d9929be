import { InputError, RunError } from '../core/errors.js';
import { nextPowerOfTwo } from '../core/fft.js';
import type { Monitor } from '../core/progress.js';
import { formatQuantity } from '../core/quantity.js';
import type { EngineLimits } from '../engine/ngspice-process.js';
import { Transient } from '../engine/transient.js';
import { type Harmonics, harmonicsOf } from '../receiver/if-filter.js';
import { type Bench, benchSignals } from '../setup/bench.js';
import { earliestSteadyTime, pacedDeck, timeStep } from '../setup/deck.js';
import { RECORDING_OPTIONS } from '../setup/pacer.js';
import { type Period, PeriodFolder } from './periods.js';
import { type PeriodChange, periodChange } from './repeatability.js';
import { SettlingWatch } from './settling.js';

export interface SteadyState {
  /** The signals of `benchSignals`, in that order, over one period. */
  readonly period: Period;
  readonly stepS: number;
  /** When the recorded periods began. */
  readonly settledS: number;
  readonly steps: number;
  readonly change: PeriodChange;
  readonly warnings: readonly string[];
}

const COARSE_STEPS_PER_PERIOD = 50;
const COARSE_SAMPLES = 256;
const LEAST_SETTLING_PERIODS = 128;
/** A long period holds many switchings, and a filter settles within few of them. */
const LEAST_SETTLING_S = 10e-3;
const MOST_SETTLING_PERIODS = 8192;
const SETTLING_STEPS = 1.2e6;
const MOST_STEPS = 8e6;
const STEPS_PER_STRETCH = 2000;
const SAMPLES_PER_CYCLE = 16;
const MOST_RECORDED_PERIODS = 16;
/** Relative changes: below the first all is well, and above the second there is no result. */
const REPEATS = 0.02;
const UNUSABLE = 0.5;
const UNSETTLED = 0.1;

const percent = (share: number): string => `${share < 0.1 ? (100 * share).toPrecision(2) : (100 * share).toFixed(0)} %`;

interface Plan extends Monitor {
  readonly bench: Bench;
  readonly stepS: number;
  readonly settlingSteps: number;
  readonly totalSteps: number;
}

/** Runs at a coarse step until the converter's operating point stands still. It returns any warning. */
async function settle(transient: Transient, { bench, settlingSteps, onProgress }: Plan): Promise<string[]> {
  const { periodS } = bench.converter;
  const folder = new PeriodFolder(periodS, COARSE_SAMPLES, Math.ceil(earliestSteadyTime(bench) / periodS));
  const leastPeriods = Math.max(12, Math.min(LEAST_SETTLING_PERIODS, LEAST_SETTLING_S / periodS));
  const watch = new SettlingWatch();
  let change = Infinity;
  while (transient.steps < settlingSteps && watch.periods < MOST_SETTLING_PERIODS) {
    const { timesS, signals } = await transient.advance(STEPS_PER_STRETCH);
    for (const [line1, line2] of folder.add({ timesS, signals: signals.slice(2, 4) })) watch.add(line1, line2);
    if (watch.periods >= leastPeriods) change = watch.change();
    if (SettlingWatch.isSettled(change)) return [];
    const left = Number.isFinite(change) ? `, still changing by ${percent(change)}` : '';
    onProgress?.({ stage: 'Settling', detail: `${formatQuantity(transient.timeS, 's', 3)}${left}` });
  }
  const reached = `${formatQuantity(transient.timeS, 's', 3)} (${transient.steps} steps)`;
  if (!Number.isFinite(change)) {
    throw new RunError(`ngspice takes such small steps that it reached only ${reached}. Slow down the fastest edges.`);
  }
  const state = `After ${reached} the converter's operating point still changes by ${percent(change)}`;
  const remedy =
    'The filter may be undamped, or unstable with the converter. If the start-up is only slow, set simulation.settle ' +
    'to its length.';
  if (change > UNSETTLED) throw new RunError(`${state}, so there is no steady state to read. ${remedy}`);
  return [`${state}, and the levels may be off by as much. ${remedy}`];
}

/** Throws if the periods differ because the signal repeats only after several of them. */
function checkForLongerPeriod(
  history: readonly Harmonics[][],
  change: PeriodChange,
  { converter, scanned }: Bench,
): void {
  const latest = history[history.length - 1];
  for (let lag = 2; lag < history.length && change.share > 5 * REPEATS; lag++) {
    if (periodChange(latest, history[history.length - 1 - lag], scanned).share > change.share / 20) continue;
    throw new RunError(
      `The emissions repeat only every ${lag} periods of ${formatQuantity(converter.periodS, 's')}. Check ` +
        `converter.period; ${formatQuantity(lag * converter.periodS, 's', 6)} would cover the whole pattern.`,
    );
  }
}

/** Runs at the fine step until the harmonics at the receiver repeat from period to period. */
async function record(transient: Transient, { bench, stepS, totalSteps, onProgress }: Plan) {
  const { converter, scanned } = bench;
  const { periodS } = converter;
  await transient.setOptions(RECORDING_OPTIONS);
  const samples = nextPowerOfTwo(Math.max(1024, SAMPLES_PER_CYCLE * scanned.toHz * periodS));
  // The change of step makes a small disturbance, which is left out.
  const firstPeriod = Math.ceil(transient.timeS / periodS + 0.5);
  const folder = new PeriodFolder(periodS, samples, firstPeriod);
  const history: Harmonics[][] = [];
  let latest: { period: Period; change: PeriodChange } | undefined;
  while (history.length < MOST_RECORDED_PERIODS && transient.steps + STEPS_PER_STRETCH < totalSteps) {
    for (const period of folder.add(await transient.advance(STEPS_PER_STRETCH))) {
      const lines = period
        .slice(0, 2)
        .map((values) => harmonicsOf(values, periodS / samples, scanned.toHz + 1 / periodS));
      const changes = history.slice(-2).map((earlier) => periodChange(lines, earlier, scanned));
      if (history.push(lines) > 2) latest = { period, change: changes[changes[0].share > changes[1].share ? 0 : 1] };
    }
    if (latest && latest.change.share <= REPEATS) break;
    const count = Math.max(1, Math.ceil(transient.timeS / periodS - firstPeriod + 1));
    onProgress?.({ stage: 'Recording', detail: `period ${count} at steps of ${formatQuantity(stepS, 's', 3)}` });
  }
  if (!latest)
    throw new RunError(`ngspice used ${transient.steps} steps without finishing the record. Lower receiver.to.`);

  const { change } = latest;
  checkForLongerPeriod(history, change, bench);
  const state = `The harmonics near ${formatQuantity(change.frequencyHz, 'Hz')} change by ${percent(change.share)} from period to period`;
  const remedy = `Check that the converter repeats every ${formatQuantity(periodS, 's')}; a smaller simulation.step lowers the jitter of its edges.`;
  if (change.share > UNUSABLE) throw new RunError(`${state}, so there is no steady state to read. ${remedy}`);
  const warnings =
    change.share > REPEATS ? [`${state}, and what does not repeat is missing from the spectrum. ${remedy}`] : [];
  return { ...latest, settledS: firstPeriod * periodS, warnings };
}

/** One period of the bench's steady state, from one unbroken transient: coarse while it settles, then fine. */
export async function findSteadyState(bench: Bench, options: Monitor & EngineLimits): Promise<SteadyState> {
  const { periodS } = bench.converter;
  const stepS = timeStep(bench);
  // A period far longer than the step holds many switchings, which the coarse step must still follow.
  const coarseS = Math.max(stepS, Math.min(periodS / COARSE_STEPS_PER_PERIOD, 2e-6));
  const waitingSteps = earliestSteadyTime(bench) / coarseS;
  const leastSteps = waitingSteps + (8 * periodS) / stepS;
  if (leastSteps > MOST_STEPS - SETTLING_STEPS) {
    throw new InputError(
      `a period of ${formatQuantity(periodS, 's')} at steps of ${formatQuantity(stepS, 's', 3)}, after a start-up of ` +
        `${formatQuantity(earliestSteadyTime(bench), 's')}, needs over ${MOST_STEPS} steps. Lower receiver.to or ` +
        'simulation.settle, or check converter.period.',
    );
  }
  const recordingSteps = (MOST_RECORDED_PERIODS + 8) * (periodS / stepS + 2000);
  const settlingSteps = Math.min(SETTLING_STEPS + 5 * waitingSteps, MOST_STEPS - (8 * periodS) / stepS);
  const totalSteps = Math.min(MOST_STEPS, settlingSteps + recordingSteps);
  const plan = { bench, stepS, settlingSteps, totalSteps, onProgress: options.onProgress };

  // No run can reach this stop time within its steps.
  const deck = pacedDeck(bench, coarseS, (totalSteps + 2 * STEPS_PER_STRETCH) * coarseS);
  options.onProgress?.({ stage: 'Starting', detail: 'ngspice' });
  return Transient.run({ deck, signals: benchSignals(bench) }, options, async (transient) => {
    const unsettled = await settle(transient, plan);
    const recorded = await record(transient, plan);
    const warnings = [...transient.warnings, ...unsettled, ...recorded.warnings];
    return { ...recorded, stepS, steps: transient.steps, warnings };
  });
}
