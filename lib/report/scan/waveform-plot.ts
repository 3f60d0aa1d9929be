import { minAndMax } from '../../core/vectors.js';
import { roundedRange } from '../plot/axes.js';
import { COLOURS, type Plot } from '../plot/plot.js';

export interface DrawnChannel {
  readonly name: string;
  readonly unit?: string;
  readonly timesS: Float64Array;
  readonly values: Float64Array;
}

export function waveformPlot(name: string, title: string, channels: readonly DrawnChannel[], caption?: string): Plot {
  const extent = (key: 'timesS' | 'values') => minAndMax(channels.flatMap((channel) => minAndMax(channel[key])));
  const [from, to] = extent('timesS');
  const { unit = 'V' } = channels[0];
  return {
    name,
    title,
    caption,
    x: { label: 'Time', unit: 's', from, to },
    y: { label: unit === 'A' ? 'Current' : 'Voltage', unit, ...roundedRange(...extent('values')) },
    curves: channels.map(({ name: label, timesS, values }, i) => ({
      label,
      colour: COLOURS[i % COLOURS.length],
      pieces: [{ x: timesS, y: values }],
    })),
  };
}
