import { legHarmonics } from '../../common-mode/legs.js';
import { InputError, RunError } from '../../core/errors.js';
import type { PairMatrices } from '../../core/pair-matrices.js';
import type { Monitor } from '../../core/progress.js';
import type { AcSolver } from '../../engine/ac-solver.js';
import { type Bench, composeBench } from '../../setup/bench.js';
import { cemSource } from '../cem/source.js';
import { measuredSource } from '../measured/source.js';
import { type OperatingPoint, operatingPointOf } from '../operating-point.js';
import { resultWarnings, type RunFigures, runFigures } from '../run-figures.js';
import type { SteadyState } from '../steady-state.js';
import { probeLisns, probePart } from './ac-probes.js';
import { type Load, seenThrough } from './chain.js';
import { converterStates, inputReflection } from './frozen-converter.js';
import { gatedShares } from './gating.js';
import { emissionFrequencies, type Grid, gridSweeps } from './grid.js';
import { harmonicsFromZero, type LineHarmonics, strongestNear } from './harmonics.js';
import { referenceRun, type RunOptions } from './reference-run.js';
import { timelineOf } from './timeline.js';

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
  /** On DC: the reflection of its passive input, at the slow frequencies only. */
  readonly input?: PairMatrices;
  readonly phases: readonly Phase[];
  /** Of what did not repeat at the ports. */
  readonly residues: LineHarmonics;
  readonly operatingPoint: OperatingPoint;
  readonly run: RunFigures;
  readonly warnings: readonly string[];
}

export interface ReductionOptions extends RunOptions {
  readonly solver: AcSolver;
  /** Of the harmonics that are wanted. */
  readonly topHz: number;
}

/** Of the converter's reflection within a mains cycle. */
const RECTIFYING_CHANGE = 0.1;
const SNAPSHOTS_PER_PHASE = 5;

function evenlyFrom<T>(all: readonly T[], most: number): T[] {
  const count = Math.min(most, all.length);
  return Array.from({ length: count }, (_, i) => all[Math.floor(((i + 0.5) * all.length) / count)]);
}

/** The ports' harmonics in each state of the converter's timeline, with the snapshots that were taken in that state. */
function splitByState(bench: Bench, { period, snapshots }: SteadyState, ports: LineHarmonics) {
  const { slices, stateOf, fromHz } = timelineOf(bench, period);
  const states = [...new Set(slices)].filter((state) => snapshots.some((snapshot) => stateOf(snapshot) === state));
  if (states.length < 2) return [{ ports, snapshots: evenlyFrom(snapshots, SNAPSHOTS_PER_PHASE) }];
  // A state too brief for a snapshot goes with the first.
  const gates = states.map((state) => slices.map((own) => (states.includes(own) ? own : states[0]) === state));
  const shares = ports.map((port) => gatedShares(port, gates, fromHz));
  return states.map((state, i) => ({
    ports: shares.map((ofPort) => ofPort[i]),
    snapshots: evenlyFrom(
      snapshots.filter((snapshot) => stateOf(snapshot) === state),
      SNAPSHOTS_PER_PHASE,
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
  const { cem, measured } = bare.converter;
  if (measured) return measuredSource(bare, solver);
  if (cem) return cemSource(bare, { ...cem, legs: cem.legs.map((leg) => legHarmonics(leg, options.topHz)) }, solver);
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
  const withoutInput = (error: unknown): undefined => {
    // A formula may need the current of a device that is left out.
    if (!(error instanceof InputError || error instanceof RunError) || options.signal?.aborted) throw error;
    warnings.push(
      "The converter's input cannot be solved without its switches, so Middlebrook's margin is not checked.",
    );
  };
  const input =
    'dc' in bench.supply ? await inputReflection(bench, steady.snapshots, grid, solver).catch(withoutInput) : undefined;
  const standIn = bench.filters.map(({ description }) => description.replace(/:.*/, ''));
  return {
    grid,
    lisns,
    reference: seenThrough(lisns, added),
    referenceDescription:
      bench.filters.length === 0
        ? 'the LISNs alone'
        : `the LISNs and a stand-in for the filter (${standIn.join('; ')})`,
    input,
    phases,
    residues: steady.residues.map((residue) => harmonicsFromZero(residue, 0, topHz)),
    operatingPoint: operating.point,
    run: runFigures(bench, steady, options.engine),
    warnings: [...warnings, ...rectifierWarnings(bench, phases)],
  };
}
