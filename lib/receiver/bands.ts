import type { FrequencyRange } from '../core/frequency-range.js';

export type BandName = 'A' | 'B' | 'CD';

/** The constants of a CISPR 16-1-1 band. */
export interface Band extends FrequencyRange {
  /** At −6 dB. */
  readonly bandwidthHz: number;
  /** The time in which the quasi-peak detector charges to 63 %. */
  readonly chargeS: number;
  /** The RC behind its diode that gives that time. */
  readonly chargeRcS: number;
  readonly dischargeS: number;
  readonly meterS: number;
}

const charging = (chargeS: number, rcsPerCharge: number) => ({ chargeS, chargeRcS: chargeS / rcsPerCharge });

export const BANDS: Readonly<Record<BandName, Band>> = {
  A: { fromHz: 9e3, toHz: 150e3, bandwidthHz: 200, ...charging(45e-3, 2.975), dischargeS: 0.5, meterS: 0.16 },
  B: { fromHz: 150e3, toHz: 30e6, bandwidthHz: 9e3, ...charging(1e-3, 3.937), dischargeS: 0.16, meterS: 0.16 },
  CD: { fromHz: 30e6, toHz: 1e9, bandwidthHz: 120e3, ...charging(1e-3, 4.07), dischargeS: 0.55, meterS: 0.1 },
};

/** Band A also serves below 9 kHz. An edge belongs to the band above it. */
export function bandAt(frequencyHz: number): Band {
  return Object.values(BANDS).find(({ toHz }) => frequencyHz < toHz) ?? BANDS.CD;
}

/** The bandwidths of MIL-STD-461 at −6 dB, each up to a frequency. */
export const MIL_BANDWIDTHS = [
  { toHz: 1e3, bandwidthHz: 10 },
  { toHz: 10e3, bandwidthHz: 100 },
  { toHz: 150e3, bandwidthHz: 1e3 },
  { toHz: 30e6, bandwidthHz: 10e3 },
  { toHz: Infinity, bandwidthHz: 100e3 },
] as const;
