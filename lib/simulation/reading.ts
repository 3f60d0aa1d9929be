import { setImmediate } from 'node:timers/promises';
import type { Monitor } from '../core/progress.js';
import { type Harmonics, periodSpectra } from '../receiver/chain/block-spectra.js';
import { scan } from '../receiver/chain/scan.js';
import { FLOOR_DBUV, levelsBy, mergeSpectra, type Spectrum } from '../receiver/spectrum.js';
import type { Tuned } from '../receiver/tuning.js';
import { isLimitScanned, judge, type Verdict } from '../receiver/verdict.js';
import type { Bench } from '../setup/bench.js';
import type { LineTrace } from '../waveform/traces.js';
import type { Emissions } from './emissions.js';
import { fitErrors, noiseFloor } from './noise-floor.js';
import { reachOf, tuneTo } from './stops.js';
import { traceOf } from './traces.js';
import { hertz } from './wording.js';

export interface SimulatedSpectrum extends Spectrum {
  readonly noiseFloorDbuv: Float64Array;
}

/** With this many time steps to a cycle, a level is still a fair estimate. */
const ROUGH_STEPS_PER_CYCLE = 8;

/** A trace's harmonics up to the reach of the sweeps. */
function traceHarmonics(trace: LineTrace, [first, second]: readonly Harmonics[], sweeps: Tuned[]): Harmonics {
  const reached = first.phasors.subarray(0, 2 * Math.floor(reachOf(sweeps) / first.spacingHz) + 2);
  return { spacingHz: first.spacingHz, phasors: traceOf(trace, reached, second.phasors) };
}

/** What the receiver shows of a periodic signal. */
export function readHarmonics(harmonics: Harmonics, sweeps: readonly Tuned[], monitor?: Monitor): Spectrum {
  const spectra = periodSpectra(harmonics);
  return mergeSpectra(
    sweeps.map(({ band, frequenciesHz }) =>
      scan({ kind: 'periodic', spectra, band, widthHz: band.bandwidthHz }, frequenciesHz, monitor),
    ),
  );
}

/** What the receiver shows of one trace of the two ports, with the LISN's correction. */
export function readTrace(
  trace: LineTrace,
  ports: readonly Harmonics[],
  sweeps: Tuned[],
  { lisn }: Bench,
  monitor?: Monitor,
): Spectrum {
  const { frequenciesHz, levelsDbuv } = readHarmonics(traceHarmonics(trace, ports, sweeps), sweeps, monitor);
  const addDb = frequenciesHz.map((hz) => lisn.correctionDb(hz));
  return {
    frequenciesHz,
    levelsDbuv: levelsBy((reading) => levelsDbuv[reading].map((dbuv, i) => dbuv + (dbuv > FLOOR_DBUV ? addDb[i] : 0))),
  };
}

/** Each trace with its noise floor. */
export async function readTraces(
  { ports, residues, run }: Emissions,
  sweeps: Tuned[],
  bench: Bench,
  options: Monitor & { readonly signal?: AbortSignal },
): Promise<Record<LineTrace, SimulatedSpectrum>> {
  const read = async (trace: LineTrace, both: readonly Harmonics[]): Promise<Spectrum> => {
    const spectrum = readTrace(trace, both, sweeps, bench, options);
    // The scan blocks, so a signal gets through only here.
    await setImmediate();
    options.signal?.throwIfAborted();
    return spectrum;
  };
  const lines = [await read('line1', ports), await read('line2', ports)];
  const ofFits = fitErrors(lines, bench);
  const withFloor = async (trace: LineTrace, spectrum: Spectrum): Promise<SimulatedSpectrum> => {
    const residue = await read(trace, residues);
    return { ...spectrum, noiseFloorDbuv: noiseFloor({ spectrum, residue, ofFits }, bench, run.stepS) };
  };
  return {
    line1: await withFloor('line1', lines[0]),
    line2: await withFloor('line2', lines[1]),
    cm: await withFloor('cm', await read('cm', ports)),
    dm: await withFloor('dm', await read('dm', ports)),
  };
}

/** A warning if a pass may owe only to where the scan stops: the run holds a rough picture of what lies above. */
export function lookAboveScan(bench: Bench, { ports, run }: Emissions, verdict: Verdict): string[] {
  const { limit, passes, unscanned } = verdict;
  const fromHz = bench.scanned.toHz;
  const heldHz = (0.98 * ports[0].spacingHz * ports[0].phasors.length) / 2;
  const toHz = Math.min(unscanned.at(-1)?.toHz ?? 0, 1 / (ROUGH_STEPS_PER_CYCLE * run.stepS), heldHz);
  const sweeps = passes && fromHz < toHz ? tuneTo(bench, { fromHz, toHz }) : [];
  if (!isLimitScanned(limit, sweeps)) return [];
  const read = (trace: LineTrace): Spectrum => readTrace(trace, ports, sweeps, bench);
  const [{ marginDb, frequencyHz }] = judge({ line1: read('line1'), line2: read('line2') }, sweeps, limit).margins;
  if (marginDb >= 0) return [];
  return [
    `Above the scan, near ${hertz(frequencyHz)}, the run suggests roughly ${(-marginDb).toFixed(0)} dB over the ` +
      'limit. Raise receiver.to to judge it.',
  ];
}
