import { RunError } from '../../core/errors.js';
import type { PairMatrices } from '../../core/pair-matrices.js';
import type { Monitor } from '../../core/progress.js';
import { dot, mean } from '../../core/vectors.js';
import type { AcSolver } from '../../engine/ac-solver.js';
import type { EngineOptions } from '../../engine/prompt.js';
import { type Bench, composeBench } from '../../setup/bench.js';
import type { Filter } from '../../setup/setup.js';
import { nameProbed } from '../../setup/signals.js';
import { type OperatingPoint, operatingPointOf } from '../operating-point.js';
import { resultWarnings, type RunFigures, runFigures } from '../run-figures.js';
import { findSteadyState, type SteadyState } from '../steady-state.js';
import { probeLisns, probePart } from './ac-probes.js';
import { type Load, seenThrough } from './chain.js';
import { converterStates } from './frozen-converter.js';
import { gatedShares } from './gating.js';
import { emissionFrequencies, type Grid, gridSweeps } from './grid.js';
import { harmonicsFromZero, type LineHarmonics, strongestNear } from './harmonics.js';
import { nodesOnChassis, timelineOf } from './timeline.js';

/** The emissions in a part of the period. There is one for each state of the converter's timeline. */
export interface Phase {
  /** What the ports read with the reference load. */
  readonly ports: LineHarmonics;
  /** Those of `strongestNear`, for estimates that need no scan. */
  readonly strongest: PairMatrices;
  /** The converter's reflection: first the one that is used, then others that it has at times. */
  readonly states: readonly PairMatrices[];
}

/** A converter as sources behind an impedance, with its LISNs. It is plain data, and holds for any filter. */
export interface EquivalentSource {
  readonly grid: Grid;
  readonly lisns: Load;
  /** What the converter ran into. */
  readonly reference: Load;
  readonly referenceDescription: string;
  readonly phases: readonly Phase[];
  /** Of what did not repeat at the ports. */
  readonly residues: LineHarmonics;
  readonly operatingPoint: OperatingPoint;
  readonly run: RunFigures;
  readonly warnings: readonly string[];
}

export interface ReductionOptions extends Monitor, EngineOptions {
  readonly solver: AcSolver;
  /** Of the harmonics that are wanted. */
  readonly topHz: number;
  readonly refinement?: number;
}

/** A converter that counts on its filter for a capacitor gets these. The damper suits the LISNs' inductance. */
const STIFFENING: Filter[] = [
  { damper: 1e-4, resistance: 0.7 },
  { x_capacitor: 1e-5, resistance: 5e-3, inductance: 2e-9 },
];
/** Nearly every mains filter ends in such a capacitor, and what a rectifier does depends on it. */
const MAINS_LOAD: Filter[] = [{ x_capacitor: 2.2e-7 }];
/** R.m.s., of the supply. With more at its terminals a converter no longer switches as it will behind a filter. */
const MOST_RIPPLE = 0.05;
/** Of the converter's reflection within a mains cycle. */
const RECTIFYING_CHANGE = 0.1;
const SNAPSHOTS = { onDc: 12, perMainsCycle: 48, perPhase: 5 };
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Spread evenly over the period, and over the phases of the switching within it. */
function snapshotTimes({ supply, periodS, converter }: Bench): number[] {
  const count = 'dc' in supply ? SNAPSHOTS.onDc : Math.ceil(SNAPSHOTS.perMainsCycle * periodS * supply.frequency);
  const switchings = Math.round(periodS / converter.switchingS);
  return Array.from(
    { length: count },
    (_, i) => (Math.floor((i * switchings) / count) + (((i + 1) * GOLDEN_RATIO) % 1)) / switchings,
  );
}

function isStarved({ supply }: Bench, { period }: SteadyState): boolean {
  const { converter1, converter2 } = nameProbed(period);
  const across = converter1.map((volts, i) => volts - converter2[i]);
  const rippleVolts = Math.sqrt(dot(across, across) / across.length - mean(across) ** 2);
  return 'dc' in supply && supply.dc > 0 && rippleVolts > MOST_RIPPLE * supply.dc;
}

/** The steady state with nothing but the LISNs if the converter can run so, else with a capacitor. */
async function referenceRun(bare: Bench, options: ReductionOptions): Promise<{ bench: Bench; steady: SteadyState }> {
  const run = async (filter: Filter[]) => {
    const loaded = filter.length > 0 ? composeBench({ ...bare.setup, filter }, {}) : bare;
    const bench = { ...loaded, watched: 'dc' in bare.supply ? nodesOnChassis(bare) : [] };
    const snapshotsAt = snapshotTimes(bench);
    return { bench, steady: await findSteadyState(bench, { ...options, snapshotsAt }, options.refinement) };
  };
  if ('ac' in bare.supply) return run(MAINS_LOAD);
  try {
    const first = await run([]);
    if (!isStarved(first.bench, first.steady)) return first;
  } catch (error) {
    if (!(error instanceof RunError) || options.signal?.aborted) throw error;
  }
  return run(STIFFENING);
}

function evenlyFrom<T>(all: readonly T[], most: number): T[] {
  const count = Math.min(most, all.length);
  return Array.from({ length: count }, (_, i) => all[Math.floor(((i + 0.5) * all.length) / count)]);
}

/** The ports' harmonics in each state of the converter's timeline, with the snapshots that were taken in that state. */
function splitByState(bench: Bench, { period, snapshots }: SteadyState, ports: LineHarmonics) {
  const { slices, stateOf, fromHz } = timelineOf(bench, period);
  const states = [...new Set(slices)].filter((state) => snapshots.some((snapshot) => stateOf(snapshot) === state));
  if (states.length < 2) return [{ ports, snapshots: evenlyFrom(snapshots, SNAPSHOTS.perPhase) }];
  // A state too brief for a snapshot goes with the first.
  const gates = states.map((state) => slices.map((own) => (states.includes(own) ? own : states[0]) === state));
  const shares = ports.map((port) => gatedShares(port, gates, fromHz));
  return states.map((state, i) => ({
    ports: shares.map((ofPort) => ofPort[i]),
    snapshots: evenlyFrom(
      snapshots.filter((snapshot) => stateOf(snapshot) === state),
      SNAPSHOTS.perPhase,
    ),
  }));
}

function rectifierWarnings({ supply }: Bench, phases: readonly Phase[]): string[] {
  const [first, ...others] = phases.map(({ states }) => states[0]);
  const changes = others.some((other) => other.some((value, i) => Math.abs(value - first[i]) > RECTIFYING_CHANGE));
  if ('dc' in supply || !changes) return [];
  return [
    'The phasor method takes the rectifier to conduct alike behind any filter. That holds roughly: single levels can ' +
      'be off by 10 dB, so let a transient decide.',
  ];
}

/** The bench of a setup without its harness and filters. */
export function bareBench(setup: Bench['setup'], monitor: Monitor): Bench {
  return composeBench({ ...setup, harness: undefined, filter: [] }, monitor);
}

/** Runs the converter of a bare bench once, and finds its impedance in the states that it went through. */
export async function reduceConverter(bare: Bench, options: ReductionOptions): Promise<EquivalentSource> {
  const { solver, onProgress } = options;
  solver.start();
  const { bench, steady } = await referenceRun(bare, options);
  const operating = operatingPointOf(steady, bench);
  const warnings = [...steady.warnings, ...operating.warnings, ...resultWarnings(bench, steady)];

  onProgress?.({ stage: 'Reducing', detail: "the converter's impedance" });
  const ports = steady.ports.map((port) => harmonicsFromZero(port, steady.portsFromS, options.topHz));
  const topHz = (ports[0].phasors.length / 2 - 1) * ports[0].spacingHz;
  const { lisns, grid } = await probeLisns(
    bench,
    gridSweeps(1 / bench.periodS, 1 / bench.converter.switchingS, topHz),
    solver,
  );
  const added = [];
  for (const part of bench.filters) added.push(await probePart(part, grid, solver));
  const phases: Phase[] = [];
  for (const share of splitByState(bench, steady, ports)) {
    const states = await converterStates(bench, share.snapshots, grid, solver);
    phases.push({ ports: share.ports, strongest: strongestNear(emissionFrequencies(grid), share.ports), states });
  }
  return {
    grid,
    lisns,
    reference: seenThrough(lisns, added),
    referenceDescription: ['the LISNs', ...bench.filters.map(({ description }) => description.replace(/:.*/, ''))].join(
      '; ',
    ),
    phases,
    residues: steady.residues.map((residue) => harmonicsFromZero(residue, 0, topHz)),
    operatingPoint: operating.point,
    run: runFigures(bench, steady, options.engine),
    warnings: [...warnings, ...rectifierWarnings(bench, phases)],
  };
}
