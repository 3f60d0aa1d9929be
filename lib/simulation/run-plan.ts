import { InputError } from '../core/errors.js';
import { formatQuantity } from '../core/quantity.js';
import type { Transient } from '../engine/transient.js';
import type { Bench } from '../setup/bench.js';
import { earliestSteadyTime, timeStep } from '../setup/deck.js';

/** The time steps of a run, and how many it may take. */
export interface RunPlan {
  readonly coarseStepS: number;
  readonly fineStepS: number;
  readonly settlingSteps: number;
  readonly totalSteps: number;
  /** Beyond any time that the run can reach. */
  readonly stopS: number;
}

export const MOST_RECORDED_PERIODS = 20;
const LEAST_RECORDED_PERIODS = 8;
const COARSE_STEPS_PER_PERIOD = 50;
const SETTLING_STEPS = 1.5e6;
/** About 500 MB of the engine's memory. */
const MOST_STEPS = 8e6;

/** Each pause copies the whole record inside ngspice, so pauses get rarer as it grows. */
export function nextStretch({ steps }: Transient): number {
  return Math.max(2000, Math.min(Math.round(steps / 50), 40_000));
}

export function planRun(bench: Bench): RunPlan {
  const { periodS } = bench.converter;
  const fineStepS = timeStep(bench);
  // A very long period holds many switchings, which the coarse step must still follow.
  const coarseStepS = Math.max(fineStepS, Math.min(periodS / COARSE_STEPS_PER_PERIOD, 2e-6));
  const waitingS = earliestSteadyTime(bench);
  const stepsPerPeriod = periodS / fineStepS;
  const spareSteps = MOST_STEPS - LEAST_RECORDED_PERIODS * stepsPerPeriod;
  if (SETTLING_STEPS + waitingS / coarseStepS > spareSteps) {
    throw new InputError(
      `a period of ${formatQuantity(periodS, 's')} at steps of ${formatQuantity(fineStepS, 's', 3)}, after a ` +
        `start-up of ${formatQuantity(waitingS, 's')}, needs over ${MOST_STEPS} steps. Lower receiver.to or ` +
        'simulation.settle, or check converter.period.',
    );
  }
  const settlingSteps = Math.min(SETTLING_STEPS + (5 * waitingS) / coarseStepS, spareSteps);
  const totalSteps = Math.min(MOST_STEPS, settlingSteps + (MOST_RECORDED_PERIODS + 4) * (stepsPerPeriod + 10_000));
  // ngspice sizes a lossy line's history as stop time over step, and overruns it if a resumed run takes more steps.
  return { coarseStepS, fineStepS, settlingSteps, totalSteps, stopS: 1.05 * totalSteps * coarseStepS };
}
