export interface Progress {
  /** What is being done, such as "Fitting" or "Settling". */
  readonly stage: string;
  /** How far it has come, such as "24 poles". */
  readonly detail: string;
}

/** Accepted by all long work. */
export interface Monitor {
  readonly onProgress?: (progress: Progress) => void;
}
