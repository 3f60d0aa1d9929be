import { decibels } from '../core/vectors.js';

export const DETECTORS = ['peak', 'quasiPeak', 'average'] as const;
export type Detector = (typeof DETECTORS)[number];

/** How each detector is called in files, and in text for people. */
export const DETECTOR_NAMES: Readonly<Record<Detector, { readonly key: string; readonly label: string }>> = {
  peak: { key: 'peak', label: 'peak' },
  quasiPeak: { key: 'quasi_peak', label: 'quasi-peak' },
  average: { key: 'average', label: 'average' },
};

/** What a receiver shows. Levels are r.m.s.: a sine of 1 V peak reads 116.99 dBµV. */
export interface Spectrum {
  /** Ascending. */
  readonly frequenciesHz: Float64Array;
  readonly levelsDbuv: Readonly<Record<Detector, Float64Array>>;
}

/** The level given where nothing lies within the filter, as between a simulation's harmonics. */
export const FLOOR_DBUV = -100;

export function toDbuv(rmsVolts: number): number {
  return Math.max(FLOOR_DBUV, decibels(rmsVolts) + 120);
}
