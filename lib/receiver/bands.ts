import type { FrequencyRange } from '../core/quantity.js';

export type BandName = 'A' | 'B' | 'CD';

/** The constants of a CISPR 16-1-1 band. */
export interface Band extends FrequencyRange {
  /** At −6 dB. */
  readonly bandwidthHz: number;
  /** The quasi-peak detector's charging RC. The standard gives the time to 63 %, which is several of these. */
  readonly chargeRcS: number;
  readonly dischargeS: number;
  readonly meterS: number;
}

export const BANDS: Readonly<Record<BandName, Band>> = {
  A: { fromHz: 9e3, toHz: 150e3, bandwidthHz: 200, chargeRcS: 45e-3 / 2.975, dischargeS: 0.5, meterS: 0.16 },
  B: { fromHz: 150e3, toHz: 30e6, bandwidthHz: 9e3, chargeRcS: 1e-3 / 3.937, dischargeS: 0.16, meterS: 0.16 },
  CD: { fromHz: 30e6, toHz: 1e9, bandwidthHz: 120e3, chargeRcS: 1e-3 / 4.07, dischargeS: 0.55, meterS: 0.1 },
};

/** A stretch of a scan with one band's constants. */
export interface Sweep extends FrequencyRange {
  readonly band: Band;
}

/** Splits a range at the band edges. Band A also serves below 9 kHz. */
export function sweepsOver({ fromHz, toHz }: FrequencyRange, forced?: BandName): Sweep[] {
  if (forced) return [{ fromHz, toHz, band: BANDS[forced] }];
  return Object.values(BANDS)
    .map((band) => ({
      band,
      fromHz: Math.max(fromHz, band === BANDS.A ? 0 : band.fromHz),
      toHz: Math.min(toHz, band === BANDS.CD ? Infinity : band.toHz),
    }))
    .filter((sweep) => sweep.fromHz < sweep.toHz);
}
