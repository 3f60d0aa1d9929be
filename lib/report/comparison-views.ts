import { basename } from 'node:path';
import { firstIndexAtOrAbove } from '../core/vectors.js';
import type { Simulation } from '../simulation/simulate.js';
import { percent } from '../simulation/wording.js';
import type { Views } from './page.js';
import { waveformPlot } from './waveform-plot.js';

/** A period's worth of the measured record over the simulated period, channel by channel. */
export function comparisonViews({ comparison, waveforms, run: { periodS } }: Simulation): Views | undefined {
  if (!comparison) return undefined;
  const { measured, shiftS, errors } = comparison;
  const count = firstIndexAtOrAbove(measured.timesS, measured.timesS[0] + periodS);
  const inPeriodS = measured.timesS
    .subarray(0, count)
    .map((timeS) => (((timeS + shiftS) % periodS) + periodS) % periodS);
  const order = [...inPeriodS.keys()].sort((a, b) => inPeriodS[a] - inPeriodS[b]);
  const ordered = (values: Float64Array): Float64Array => Float64Array.from(order, (i) => values[i]);
  const told = Object.entries(errors).map(([name, error]) => `${percent(error)} for ${name}`);
  return {
    plots: measured.channels.map(({ name, values }) => {
      const unit = name.endsWith('_a') ? 'A' : 'V';
      const [simulated] = waveforms.channels.filter((channel) => channel.name === name);
      return waveformPlot(
        `${name}, measured and simulated`,
        [
          { name: 'measured', unit, timesS: ordered(inPeriodS), values: ordered(values) },
          { name: 'simulated', unit, timesS: waveforms.timesS, values: simulated.values },
        ],
        `Aligned in time, the r.m.s. error is ${percent(errors[name])} of the measured peak.`,
      );
    }),
    tables: [],
    facts: [['Normalised r.m.s. error', `${told.join(', ')}, against ${basename(measured.source)}`]],
    summary: { waveform_comparison: { file: measured.source, shift_s: shiftS, errors } },
  };
}
