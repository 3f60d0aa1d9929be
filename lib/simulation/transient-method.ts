import type { Monitor } from '../core/progress.js';
import type { EngineOptions } from '../engine/prompt.js';
import type { Bench } from '../setup/bench.js';
import { nameProbed, watchedOf } from '../setup/signals.js';
import { cemChannels } from './cem/channels.js';
import { type Emissions, portWaveforms } from './emissions.js';
import { findingsOf } from './run-findings.js';
import { findSteadyState } from './steady-state.js';

/** Runs the whole bench to its steady state. */
export async function transientEmissions(
  bench: Bench,
  options: Monitor & EngineOptions,
  refinement: number,
): Promise<Emissions> {
  const steady = await findSteadyState(bench, options, refinement);
  const { port1, port2, converter1, converter2, current1 } = nameProbed(steady.period);
  const { run, operatingPoint, warnings } = findingsOf(bench, steady, options.engine);
  const watched = watchedOf(bench, steady.period).map(({ values }) => values);
  const moreChannels = () =>
    bench.converter.cem
      ? cemChannels([port1, port2], watched)
      : [
          { name: 'converter_v', values: converter1.map((value, i) => value - converter2[i]) },
          { name: 'converter_a', values: current1 },
        ];
  return {
    ports: steady.ports,
    residues: steady.residues,
    run,
    runWarnings: steady.warnings,
    operatingPoint,
    waveforms: () => portWaveforms([port1, port2], bench.periodS, moreChannels()),
    review: () => ({ warnings }),
  };
}
