import { inverseComplexFft, nextPowerOfTwo } from '../../core/fft.js';
import type { Monitor } from '../../core/progress.js';
import { AcSolver } from '../../engine/ac-solver.js';
import type { EngineOptions } from '../../engine/prompt.js';
import type { Harmonics } from '../../receiver/chain/block-spectra.js';
import type { Bench } from '../../setup/bench.js';
import { filterPart } from '../../setup/filter-parts.js';
import { type Emissions, portWaveforms } from '../emissions.js';
import { checkAssumptions } from './assumptions.js';
import { linearPart, type LinearPart } from './parts.js';
import { solve } from './solve.js';
import { bareBench, reduceConverter } from './source.js';

/** Harmonics up to this many times the top of the scan give a rough look above it. */
const LOOK_ABOVE = 5;
const MOST_SAMPLES = 2 ** 17;

/** One period, with the harmonics up to a quarter of the sample rate. */
function samplesOf({ phasors }: Harmonics): Float64Array {
  const count = Math.min(MOST_SAMPLES, nextPowerOfTwo(2 * phasors.length));
  const spectrum = new Float64Array(2 * count);
  spectrum.set(phasors.subarray(2, count / 2), 2);
  const analytic = inverseComplexFft(spectrum);
  return new Float64Array(count).map((_, i) => Math.SQRT2 * count * analytic[2 * i]);
}

/** Runs the converter without the filters, and then solves each harmonic with them. */
export async function phasorEmissions(
  bench: Bench,
  options: Monitor & EngineOptions,
  refinement: number,
): Promise<Emissions> {
  const { setup, scanned, filters, periodS } = bench;
  const solver = new AcSolver(options);
  try {
    const topHz = LOOK_ABOVE * scanned.toHz;
    const source = await reduceConverter(bareBench(setup, {}), { ...options, solver, topHz, refinement });
    const harness = setup.harness ? [filterPart({ harness: setup.harness }, 'emispice_harness', scanned, {})] : [];
    const parts: LinearPart[] = [];
    for (const part of [...harness, ...filters]) parts.push(await linearPart(part, bench, source, solver));
    const solution = solve(
      source,
      parts.map(({ response }) => response),
    );
    return {
      ports: solution.ports,
      residues: solution.residues(),
      run: source.run,
      runWarnings: source.warnings,
      operatingPoint: source.operatingPoint,
      waveforms: () => portWaveforms(solution.ports.map(samplesOf), periodS),
      review: (verdict) => {
        const { checks, warnings } = checkAssumptions({ source, parts, solution }, bench, verdict);
        const phasor = { ...checks, reference: source.referenceDescription };
        return { warnings: [...source.warnings, ...warnings], phasor };
      },
    };
  } finally {
    await solver.close();
  }
}
