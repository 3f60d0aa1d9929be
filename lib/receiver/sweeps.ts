import type { FrequencyRange } from '../core/frequency-range.js';
import { type Band, bandAt, type BandName, BANDS, MIL_BANDWIDTHS } from './bands.js';
import { type Limit, limitEdgesHz } from './limit.js';

/** A stretch of a scan with one band's detectors and one bandwidth, which replaces the band's own. */
export interface Sweep extends FrequencyRange {
  readonly band: Band;
}

export interface BandwidthChoice {
  /** Use this band's bandwidth and detectors throughout, instead of switching at the band edges. */
  readonly band?: BandName;
  /** At −6 dB; or the table of MIL-STD-461. By default the limit's, else the band's. */
  readonly bandwidthHz?: number | 'mil-std-461';
  readonly limit?: Limit;
}

function bandwidthAt(hz: number, { band, bandwidthHz, limit }: BandwidthChoice): number | undefined {
  if (typeof bandwidthHz === 'number') return bandwidthHz;
  const military = MIL_BANDWIDTHS.find(({ toHz }) => hz < toHz)?.bandwidthHz;
  if (bandwidthHz) return military;
  if (band) return undefined;
  const segment = limit?.segments.find(({ fromHz, toHz }) => hz >= fromHz && hz < toHz);
  return segment?.bandwidthHz ?? (limit?.lisn === 'mil-std-461' ? military : undefined);
}

/** Splits a range wherever the detectors or the bandwidth change. */
export function sweepsOver({ fromHz, toHz }: FrequencyRange, choice: BandwidthChoice = {}): Sweep[] {
  const edges = [
    ...[...Object.values(BANDS), ...MIL_BANDWIDTHS].map((band) => band.toHz),
    ...limitEdgesHz(choice.limit),
  ];
  const starts = [fromHz, ...edges.filter((hz) => hz > fromHz && hz < toHz).sort((a, b) => a - b)]
    .map((hz) => {
      const band = choice.band ? BANDS[choice.band] : bandAt(hz);
      return { fromHz: hz, band: { ...band, bandwidthHz: bandwidthAt(hz, choice) ?? band.bandwidthHz } };
    })
    .filter(({ band }, i, all) => {
      const before = i > 0 ? all[i - 1].band : undefined;
      return band.fromHz !== before?.fromHz || band.bandwidthHz !== before.bandwidthHz;
    });
  return starts.map((start, i) => ({ ...start, toHz: starts.at(i + 1)?.fromHz ?? toHz }));
}

/** Whether a sweep reads its highest frequency. The edge between two belongs to the upper one. */
export function ownsTop(sweeps: readonly Sweep[], index: number): boolean {
  return sweeps[index].toHz !== sweeps.at(index + 1)?.fromHz;
}
