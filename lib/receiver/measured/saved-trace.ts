import type { Detector } from '../spectrum.js';

/** A trace as its file has it. Units are spelt as in a `Heading`, and absent if the file states none. */
export interface SavedTrace {
  readonly name: string;
  readonly detector?: Detector;
  readonly frequencies: Float64Array;
  readonly frequencyUnit?: string;
  /** NaN where there is no reading. */
  readonly levels: Float64Array;
  readonly levelUnit?: string;
  /** The file's line number of each point. */
  readonly lines: Uint32Array;
  /** How many points the file says that there are, or NaN. */
  readonly statedPoints: number;
}

export interface SavedSpectrum {
  readonly traces: readonly SavedTrace[];
  /** Each resolution bandwidth that the file states. */
  readonly bandwidthsHz: readonly number[];
  readonly warnings: readonly string[];
}
