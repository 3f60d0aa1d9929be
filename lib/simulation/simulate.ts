import { z } from 'zod';
import { validate } from '../core/documents.js';
import { InputError, RunError } from '../core/errors.js';
import type { Monitor, Progress } from '../core/progress.js';
import type { FrequencyRange } from '../core/quantity.js';
import { type EngineName, ENGINES } from '../engine/engine.js';
import type { FilterModel } from '../fitting/filter-model.js';
import type { MeasuredSpectrum } from '../receiver/measured/measured-spectrum.js';
import { overlayWarnings } from '../receiver/setting-checks.js';
import type { Tuned } from '../receiver/tuning.js';
import { judge, type Verdict } from '../receiver/verdict.js';
import { type Bench, composeBench } from '../setup/bench.js';
import { standaloneDeck } from '../setup/deck.js';
import { checkSetup, type Setup } from '../setup/setup.js';
import type { LineTrace } from '../waveform/traces.js';
import type { Waveform } from '../waveform/waveform.js';
import { describeBench } from './bench-facts.js';
import { baseplateCurrent } from './cem/channels.js';
import { solveCem } from './cem/emissions.js';
import { type ParasiticEffect, rankParasitics } from './cem/parasitics.js';
import { channelNames, comparableChannels, compareWaveforms, type WaveformComparison } from './comparison.js';
import type { Emissions, PhasorFindings } from './emissions.js';
import { type BestCase, simulateMeasured } from './measured/simulation.js';
import type { OperatingPoint } from './operating-point.js';
import { phasorEmissions } from './phasor/phasor-method.js';
import { lookAboveScan, readTraces, type SimulatedSpectrum } from './reading.js';
import type { RunFigures } from './run-findings.js';
import { sweepsOf } from './stops.js';
import { transientEmissions } from './transient-method.js';
import { type Validity, validityOf } from './validity.js';
import { type Verification, verify } from './verification.js';

const METHODS = ['transient', 'phasor'] as const;
export type Method = (typeof METHODS)[number];

export interface SimulateOptions extends Monitor {
  /**
   * `transient` runs the whole bench. `phasor` runs the converter alone and solves each harmonic. The default is
   * `transient`, or `phasor` for a common-mode model.
   */
  readonly method?: Method;
  /** Stops ngspice at once; the promise rejects with the signal's reason. `AbortSignal.timeout` gives a time limit. */
  readonly signal?: AbortSignal;
  /** To be laid over the first of the setup's traces in the report. */
  readonly measured?: MeasuredSpectrum;
  /** To be compared with the channels of `waveforms` that have the same names. */
  readonly measuredWaveform?: Waveform;
  /** `wasm`, the default, comes with the package. `native` is an installed ngspice. */
  readonly engine?: EngineName;
  /** Repeats the run at half the time step, and gives the change in `verification`. */
  readonly verify?: boolean;
}

export interface CommonModeFindings {
  /** Absent if the period is too long for `waveforms` to show the edges. */
  readonly baseplate?: { readonly peakAmps: number; readonly rmsAmps: number };
  /** By their effect on the worst margin, the largest first. */
  readonly parasitics: readonly ParasiticEffect[];
}

export interface Simulation {
  /** With the LISN's correction. cm = (line1 + line2)/2 and dm = (line1 − line2)/2. */
  readonly spectra: Readonly<Record<LineTrace, SimulatedSpectrum>>;
  /** The traces that the setup asks to see. */
  readonly traces: readonly LineTrace[];
  readonly scanned: FrequencyRange;
  /** Of the two lines; absent without a limit. */
  readonly verdict?: Verdict;
  readonly measured?: MeasuredSpectrum;
  /** One period of the steady state, evenly sampled. A long one holds only what its samples can. */
  readonly waveforms: Waveform;
  readonly comparison?: WaveformComparison;
  /** Of a converter of the type `cem`. */
  readonly commonMode?: CommonModeFindings;
  /** Of a converter of the type `measured`, which has no waveforms and no deck. */
  readonly bestCase?: BestCase;
  readonly operatingPoint: OperatingPoint;
  readonly validity: Validity;
  readonly verification?: Verification;
  /** With the phasor method, this and the operating point are those of the converter's run without the filters. */
  readonly run: RunFigures;
  readonly method: Method;
  readonly phasor?: PhasorFindings;
  /** The parts of the bench, in words. */
  readonly bench: {
    readonly supply: string;
    readonly lisn: string;
    readonly harness?: string;
    readonly converter: string;
  };
  /** From the supply to the converter, with the model of each that has one. */
  readonly filters: readonly { readonly description: string; readonly model?: FilterModel }[];
  /** An ngspice deck that repeats the run by itself. */
  readonly deck: string;
  /** The files that were read for it. */
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}

const OPTIONS = z.object({
  method: z.enum(METHODS).optional(),
  engine: z.enum(ENGINES).optional(),
  verify: z.boolean().optional(),
});

/** Reads the emissions and judges the two lines. */
async function read(emissions: Emissions, bench: Bench, sweeps: Tuned[], options: SimulateOptions) {
  const spectra = await readTraces(emissions, sweeps, bench, options);
  const { line1, line2 } = spectra;
  const verdict = bench.limit && judge({ line1, line2 }, sweeps, bench.limit);
  return { emissions, spectra, lines: [line1, line2], verdict, ...emissions.review(verdict) };
}

function verifying({ onProgress, ...options }: SimulateOptions): SimulateOptions {
  const relabelled = ({ stage, detail }: Progress) => onProgress?.({ stage: `${stage} at half the step`, detail });
  return { ...options, onProgress: relabelled };
}

async function runBench(bench: Bench, options: SimulateOptions): Promise<Simulation> {
  const sweeps = sweepsOf(bench);

  const { cem } = bench.converter;
  const { measured, measuredWaveform, signal, engine, method = cem ? 'phasor' : 'transient' } = options;
  const record = measuredWaveform && comparableChannels(measuredWaveform, channelNames(bench, method === 'transient'));

  const solved = cem && (await solveCem(bench, cem, { signal, engine }));
  const runAndRead = async (told: SimulateOptions, refinement: number) => {
    const running = { signal, engine, onProgress: told.onProgress };
    const found =
      method === 'transient'
        ? await transientEmissions(bench, running, refinement)
        : (solved?.emissions ?? (await phasorEmissions(bench, running, refinement)));
    return read(found, bench, sweeps, told);
  };
  const first = await runAndRead(options, 1);
  const { emissions, spectra, lines, verdict } = first;
  const { run } = emissions;
  const valid = validityOf(lines, bench, run.stepS);
  const waveforms = emissions.waveforms();
  const compared = record && compareWaveforms(waveforms, record, bench.periodS);
  const warnings = [
    ...[bench, first, valid].flatMap((part) => part.warnings),
    ...(verdict ? lookAboveScan(bench, emissions, verdict) : []),
    ...(measured ? overlayWarnings(sweeps, measured) : []),
    ...(compared?.warnings ?? []),
  ];
  const second = options.verify ? await runAndRead(verifying(options), 2) : undefined;
  const verified = second && verify(first, second, bench, second.emissions.run.stepS);
  const secondWarnings = second?.emissions.runWarnings.filter((warning) => !warnings.includes(warning)) ?? [];
  return {
    ...describeBench(bench),
    spectra,
    verdict,
    measured,
    waveforms,
    comparison: compared?.comparison,
    commonMode: solved && {
      baseplate: baseplateCurrent(waveforms, cem.edgeS),
      parasitics: rankParasitics(bench, solved.linear, { sweeps, lines, verdict }),
    },
    operatingPoint: emissions.operatingPoint,
    validity: valid.validity,
    verification: verified?.verification,
    run,
    method,
    phasor: first.phasor,
    deck: standaloneDeck(bench, 'ngspice', method === 'transient' ? run : undefined),
    files: [...bench.files, ...[measured, record].flatMap((file) => file?.source ?? [])],
    warnings: [
      ...warnings,
      ...secondWarnings.map((warning) => `At half the time step: ${warning}`),
      ...(verified?.warnings ?? []),
    ],
  };
}

export async function simulateBench(bench: Bench, options: SimulateOptions): Promise<Simulation> {
  try {
    const { measured } = bench.converter;
    return await (measured ? simulateMeasured(bench, measured, options) : runBench(bench, options));
  } catch (error) {
    // What was doubtful about the bench is often the cause.
    if (error instanceof RunError && error !== options.signal?.reason) {
      error.message += bench.warnings.map((warning) => `\nWarning: ${warning}`).join('');
    }
    throw error;
  }
}

/** Predicts what the receiver shows on a bench. Paths in `setup` are relative to the working folder. */
export async function simulate(setup: Setup, options: SimulateOptions = {}): Promise<Simulation> {
  validate(OPTIONS, options, () => undefined, ['options']);
  const checked = checkSetup(setup);
  if (checked.radiated) throw new InputError('this setup has the key "radiated". Call simulateField for it.');
  return simulateBench(composeBench(checked, options), options);
}
