import { basename } from 'node:path';
import { type Leg, legHarmonics } from '../../common-mode/legs.js';
import { InputError, quote } from '../../core/errors.js';
import { formatQuantity } from '../../core/quantity.js';
import { addScaled, firstIndexAtOrAbove, quantile } from '../../core/vectors.js';
import { readWaveform } from '../../waveform/read-waveform.js';
import { findMix } from '../../waveform/traces.js';
import type { Waveform } from '../../waveform/waveform.js';
import { repeatingSource, type Switching } from './pwm.js';
import type { CemKeys } from './schema.js';

const LEAST_SAMPLES = 50;
const [MOST_PERIOD_ERROR, MOST_SEAM, MOST_SWING_ERROR] = [0.01, 0.1, 0.2];
const SEAM_TRIES = 64;
/** Times the median of the noise, which noise itself does not reach. */
const ABOVE_NOISE = 5;
/** ngspice searches a source's points at every step. */
const MOST_NETLIST_POINTS = 4000;

interface Trace {
  readonly name: string;
  readonly values: Float64Array;
  readonly low: number;
  readonly swing: number;
}

const hertz = (value: number): string => formatQuantity(value, 'Hz');

function tracesOf(record: Waveform, names: readonly string[]): Trace[] {
  const { channels, source: file } = record;
  if (names.length === 0 && channels.length > 1) {
    const known = channels.map(({ name }) => quote(name)).join(', ');
    throw new InputError(`say which trace is the switch node with converter.trace: ${known}.`, { file });
  }
  return (names.length > 0 ? names : ['1']).map((given) => {
    const { name, terms } = findMix(record, given);
    if (terms.some(({ channel }) => channels[channel].unit === 'A')) {
      throw new InputError(`${quote(name)} is a current. Give the switch node's voltage in converter.trace.`, { file });
    }
    const values = new Float64Array(record.timesS.length);
    for (const { channel, factor } of terms) addScaled(values, factor, channels[channel].values);
    const low = quantile(values, 0.002);
    return { name, values, low, swing: quantile(values, 0.998) - low };
  });
}

/** When a trace passes from a quarter of its swing to three quarters or back, and how long a whole edge takes so. */
function edgesOf(timesS: Float64Array, { values, low, swing }: Trace) {
  const edges: { timeS: number; edgeS: number; rises: boolean }[] = [];
  let [side, leftAt] = [0, 0];
  values.forEach((value, i) => {
    const now = value < low + swing / 4 ? -1 : value > low + (3 * swing) / 4 ? 1 : 0;
    if (now === 0) return;
    if (now === -side) edges.push({ timeS: timesS[i], edgeS: 2 * (timesS[i] - timesS[leftAt]), rises: now > 0 });
    [side, leftAt] = [now, i];
  });
  return edges;
}

/** The sample at which a period begins whose end meets its start best, and the step that is left there. */
function bestStart(timesS: Float64Array, traces: readonly Trace[], periodS: number) {
  const last = timesS.length - 1;
  const latest = Math.max(0, firstIndexAtOrAbove(timesS, Math.min(timesS[last] - periodS, timesS[0] + periodS)) - 1);
  return Array.from({ length: SEAM_TRIES }, (_, i) => {
    const start = Math.round((i * latest) / (SEAM_TRIES - 1));
    const end = Math.min(last, firstIndexAtOrAbove(timesS, timesS[start] + periodS));
    return {
      start,
      seam: Math.max(...traces.map(({ values, swing }) => Math.abs(values[end] - values[start]) / swing)),
    };
  }).reduce((best, tried) => (tried.seam < best.seam ? tried : best));
}

function checkRepeats({ timesS, source: file }: Waveform, trace: Trace, periodS: number): void {
  const edges = edgesOf(timesS, trace);
  if (edges.length < 2) {
    throw new InputError(`${quote(trace.name)} does not switch both ways. Record a whole period or more.`, { file });
  }
  const alike = edges.filter(({ rises }) => rises === edges[0].rises);
  const spanS = alike[alike.length - 1].timeS - alike[0].timeS;
  const foundS =
    alike.length > 1 ? spanS / (alike.length - 1) : Math.max(periodS, (timesS.at(-1) ?? 0) - alike[0].timeS);
  if (Math.abs(foundS / periodS - 1) <= MOST_PERIOD_ERROR) return;
  throw new InputError(
    `${quote(trace.name)} switches at ${alike.length > 1 ? '' : 'under '}${hertz(1 / foundS)}, but converter.frequency is ` +
      `${hertz(1 / periodS)}. Correct that.`,
    { file },
  );
}

/** The highest harmonic that stands clear of those at an eighth to a quarter of the sample rate. */
function clearUpTo(leg: Leg): number {
  const { timesS } = leg;
  const stepS = quantile(
    timesS.subarray(1).map((timeS, i) => timeS - timesS[i]),
    0.5,
  );
  const { spacingHz, phasors } = legHarmonics(leg, Math.min(0.25 / stepS, timesS.length / timesS[timesS.length - 1]));
  const sizes = new Float64Array(phasors.length / 2).map((_, n) => Math.hypot(phasors[2 * n], phasors[2 * n + 1]));
  const noise = quantile(sizes.subarray(sizes.length >> 1), 0.5);
  return (
    spacingHz *
    Math.max(
      1,
      sizes.findLastIndex((size) => size > ABOVE_NOISE * noise),
    )
  );
}

/** Runs of samples that lie within a tolerance become their mean, which keeps the edges and averages the noise. */
function thinned(leg: Leg, toleranceVolts: number): Leg {
  const { timesS, volts } = leg;
  const last = timesS.length - 1;
  if (last < MOST_NETLIST_POINTS) return leg;
  const longestS = (4 * timesS[last]) / MOST_NETLIST_POINTS;
  const [keptS, kept] = [[0], [volts[0]]];
  for (let i = 1; i < last;) {
    const fromS = timesS[i];
    let [count, sumS, sum] = [0, 0, 0];
    do {
      [count, sumS, sum] = [count + 1, sumS + timesS[i], sum + volts[i]];
    } while (++i < last && timesS[i] - fromS < longestS && Math.abs(volts[i] - sum / count) <= toleranceVolts);
    keptS.push(sumS / count);
    kept.push(sum / count);
  }
  if (kept.length >= MOST_NETLIST_POINTS) return thinned(leg, 1.5 * toleranceVolts);
  return { timesS: Float64Array.from([...keptS, timesS[last]]), volts: Float64Array.from([...kept, volts[last]]) };
}

/** One period of each leg's switch node from a scope's or a simulator's file. */
export function measuredSwitching({ frequency, trace: names }: CemKeys, file: string, busVolts: number): Switching {
  const record = readWaveform(file);
  const { timesS } = record;
  const periodS = 1 / frequency;
  const traces = tracesOf(record, [names ?? []].flat());
  for (const trace of traces) checkRepeats(record, trace, periodS);
  const { start, seam } = bestStart(timesS, traces, periodS);
  const end = firstIndexAtOrAbove(timesS, timesS[start] + (1 - 1e-9) * periodS);
  if (seam > MOST_SEAM || timesS[timesS.length - 1] - timesS[0] < (1 - 1 / LEAST_SAMPLES) * periodS) {
    const period = formatQuantity(periodS, 's');
    throw new InputError(`no stretch of ${period} ends as it began. Record more, or check converter.frequency.`, {
      file,
    });
  }
  if (end - start < LEAST_SAMPLES) {
    throw new InputError(`a period has only ${end - start} samples. Record more, or give converter.edge_time.`, {
      file,
    });
  }
  const fromStartS = new Float64Array(end - start + 1)
    .map((_, i) => timesS[start + i] - timesS[start])
    .fill(periodS, -1);
  const legs = traces.map(({ values, low, swing }) => ({
    timesS: fromStartS,
    volts: fromStartS.map((_, i) => values[start + (i % (end - start))] - low - swing / 2),
  }));
  const levelSwing = ({ values, low, swing }: Trace): number =>
    [1, -1].reduce(
      (sum, side) =>
        sum +
        side *
          quantile(
            values.filter((v) => side * (v - low - swing / 2) > 0),
            0.5,
          ),
      0,
    );
  const offSwing = traces.filter((trace) => Math.abs(levelSwing(trace) / busVolts - 1) > MOST_SWING_ERROR);
  return {
    legs,
    sources: legs.map((leg, i) => repeatingSource(thinned(leg, 1e-3 * traces[i].swing))),
    periodS,
    edgeS: traces
      .flatMap((trace) => edgesOf(timesS, trace))
      .reduce((least, { edgeS }) => Math.min(least, edgeS), periodS),
    description: `${hertz(frequency)}, switching as ${traces.map(({ name }) => name).join(', ')} in ${basename(file)}`,
    range: { fromHz: 0, toHz: Math.min(...legs.map(clearUpTo)) },
    warnings: [
      ...(record.warnings ?? []),
      ...offSwing.map(
        (trace) =>
          `${file}: ${quote(trace.name)} switches by ${formatQuantity(levelSwing(trace), 'V', 3)}, but supply.dc is ` +
          `${formatQuantity(busVolts, 'V')}. The waveform is used as it is; check the probe's factor.`,
      ),
    ],
  };
}
