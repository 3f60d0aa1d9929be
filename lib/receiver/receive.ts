import { z } from 'zod';
import { checkOptions, type OptionShape } from '../core/documents.js';
import { InputError, quote } from '../core/errors.js';
import type { Monitor } from '../core/progress.js';
import { formatQuantity, formatRange } from '../core/quantity.js';
import { suggestion } from '../core/suggest.js';
import { evenStep } from '../waveform/sampling.js';
import type { Channel, Waveform } from '../waveform/waveform.js';
import { type BandName, type Sweep, sweepsOver } from './bands.js';
import { FILTER_REACH } from './if-filter.js';
import { type Limit, limitEdgesHz } from './limit.js';
import { prepareRecording } from './recording.js';
import { type RecordKind, scan, usableBandwidth } from './scan.js';
import { scanRange } from './scan-range.js';
import type { Spectrum } from './spectrum.js';
import { tune } from './tuning.js';
import { checkLimitIsScanned, judge, type Verdict } from './verdict.js';

export interface ReceiveOptions extends Monitor {
  /** A channel's name, or its number from 1. The first by default. */
  readonly trace?: string;
  /** Use this band's bandwidth and detectors throughout, instead of switching at the band edges. */
  readonly band?: BandName;
  readonly fromHz?: number;
  readonly toHz?: number;
  readonly stepHz?: number;
  /** A factor on the samples, such as a probe's. */
  readonly scale?: number;
  /** `capture` by default. */
  readonly record?: RecordKind;
  readonly limit?: Limit;
}

const number = z.number().optional();
const OPTIONS = {
  trace: z.string().optional(),
  band: z.enum(['A', 'B', 'CD']).optional(),
  fromHz: number,
  toHz: number,
  stepHz: number,
  scale: number,
  record: z.enum(['capture', 'periodic', 'once']).optional(),
  limit: z.object({ segments: z.array(z.unknown()) }, 'this must come from loadLimit.').optional(),
} satisfies OptionShape<ReceiveOptions>;

export interface Reception {
  readonly source: string;
  readonly trace: string;
  readonly record: RecordKind;
  readonly durationS: number;
  readonly spectrum: Spectrum;
  readonly verdict?: Verdict;
  readonly warnings: readonly string[];
}

const LEAST_SAMPLES = 4;
/** Of the sample rate. Closer to half of it, a sine meets its own image. */
const USABLE_SHARE = 0.45;

function chooseChannel({ channels, source, timesS }: Waveform, trace = '1'): Channel {
  const refuse = (message: string): never => {
    throw new InputError(message, { file: source });
  };
  const bare = (name: string): string => name.toLowerCase().replace(/^v\((.*)\)$|^(.*)_v$/, '$1$2');
  const channel =
    channels.find(({ name }) => bare(name) === bare(trace)) ??
    channels.find((_, i) => String(i + 1) === trace) ??
    refuse(
      `there is no trace ${quote(trace)}. ${suggestion(
        trace,
        channels.map(({ name }) => name),
      )}`,
    );
  if (timesS.length < LEAST_SAMPLES || channel.values.length !== timesS.length) {
    refuse(`a record needs at least ${LEAST_SAMPLES} samples, each with its time.`);
  }
  const broken = timesS.findIndex((time, i) => !Number.isFinite(time + channel.values[i]) || time < timesS[i - 1]);
  if (broken >= 0) refuse(`sample ${broken + 1} is not finite, or its time falls. Save one whole run on its own.`);
  if (timesS[timesS.length - 1] === timesS[0]) refuse('the time does not advance. Export it with more digits.');
  return channel;
}

/** The part of the range asked for that the record can show, with a warning for each shortfall. */
function readableSweeps(
  { timesS, source }: Waveform,
  stepS: number | undefined,
  kind: RecordKind,
  options: ReceiveOptions,
) {
  const asked = scanRange(options, options.limit);
  const durationS = timesS[timesS.length - 1] - timesS[0];
  const topHz = stepS ? USABLE_SHARE / stepS : Infinity;
  const warnings: string[] = [];
  const sweeps = sweepsOver(asked, options.band).flatMap((sweep): Sweep[] => {
    const bandwidthHz = usableBandwidth({ kind, durationS }, sweep.band);
    const isWidened = bandwidthHz > sweep.band.bandwidthHz;
    // A wide filter must keep clear of 0 Hz.
    const fromHz = Math.max(sweep.fromHz, isWidened ? Math.ceil(FILTER_REACH * bandwidthHz) : 0);
    const toHz = Math.min(sweep.toHz, Math.round(topHz));
    if (fromHz >= toHz) return [];
    if (isWidened) {
      const [needed, used] = [sweep.band.bandwidthHz, bandwidthHz].map((hz) => formatQuantity(hz, 'Hz', 3));
      warnings.push(
        `the record is too short for the ${needed} bandwidth, so ${used} was used: harmonics closer than that, and ` +
          `broadband noise, read too high. Record ${formatQuantity((durationS * bandwidthHz) / sweep.band.bandwidthHz, 's', 2)} ` +
          'or more, or give --periodic if it holds whole periods.',
      );
    }
    return [{ band: sweep.band, fromHz, toHz }];
  });
  const record = `${formatQuantity(durationS, 's', 3)}${stepS ? ` at ${formatQuantity(1 / stepS, 'S/s', 3)}` : ''}`;
  if (sweeps.length === 0) {
    throw new InputError(
      `a record of ${record} is too short or too slow to show anything from ${formatRange(asked)}. Check the unit ` +
        'of its time, choose another band, or give --periodic if it holds whole periods.',
      { file: source },
    );
  }
  const read = { fromHz: sweeps[0].fromHz, toHz: sweeps[sweeps.length - 1].toHz };
  if (read.fromHz > asked.fromHz || read.toHz < asked.toHz) {
    warnings.push(`a record of ${record} shows only ${formatRange(read)} of ${formatRange(asked)}.`);
  }
  const meanStepS = durationS / (timesS.length - 1);
  if (!stepS && read.toHz * meanStepS > 0.1) {
    warnings.push(
      `the time steps average ${formatQuantity(meanStepS, 's', 3)}, so levels above ` +
        `${formatQuantity(0.1 / meanStepS, 'Hz', 2)} hold only if the signal is straight between its points.`,
    );
  }
  return { sweeps, warnings };
}

/** Shows one channel of a record as a CISPR 16-1-1 receiver would, and judges it if there is a limit. */
export function receive(waveform: Waveform, options: ReceiveOptions = {}): Reception {
  checkOptions(OPTIONS, options);
  const { record = 'capture', scale = 1, limit, stepHz } = options;
  if (scale === 0) throw new InputError('the scale must be a number other than 0.');
  if (stepHz !== undefined && !(stepHz > 0)) throw new InputError('the frequency step must be above 0.');
  const channel = chooseChannel(waveform, options.trace);
  const evenStepS = evenStep(waveform.timesS);
  const { sweeps, warnings } = readableSweeps(waveform, evenStepS, record, options);
  if (limit) checkLimitIsScanned(limit, sweeps);
  if (options.trace === undefined && waveform.channels.length > 1) {
    warnings.push(
      `${quote(channel.name)} was read, the first of ${waveform.channels.length} traces. Choose with --trace.`,
    );
  }
  if (limit && stepHz !== undefined && stepHz > 0.6 * sweeps[0].band.bandwidthHz) {
    warnings.push('the step is over half the bandwidth, so the verdict may miss emissions between steps.');
  }

  const values = scale === 1 ? channel.values : channel.values.map((value) => value * scale);
  const { recording, warnings: ofRecord } = prepareRecording(waveform, evenStepS, values, record, sweeps);
  if (!recording.harmonics.phasors.every((value) => Math.abs(value) < 1e100)) {
    throw new InputError('the samples are too large to be volts. Check the file and the scale.', {
      file: waveform.source,
    });
  }
  const fundamentalHz = record === 'periodic' ? recording.harmonics.spacingHz : undefined;
  const spectrum = scan(recording, tune(sweeps, { stepHz, fundamentalHz, alsoHz: limitEdgesHz(limit) }), options);
  return {
    source: waveform.source,
    trace: channel.name,
    record,
    durationS: recording.durationS,
    spectrum,
    verdict: limit && judge({ [channel.name]: spectrum }, sweeps, limit),
    warnings: [...warnings, ...ofRecord].map((warning) => `${waveform.source}: ${warning}`),
  };
}
