import type { EngineName } from '../engine/engine.js';
import { sha256 } from './cache.js';
import type { Case } from './cases.js';
import type { CaseSolver } from './solver.js';

/** What can be asked about a case. */
export type Question = 'phasor' | 'transient' | 'outline' | 'excess';
export type Answer<Asked extends Question> = Awaited<ReturnType<CaseSolver[Asked]>>;

export interface Task {
  /** `load` only runs the converter of the first case. */
  readonly question: Question | 'load';
  readonly cases: readonly Case[];
}

export interface WorkerSettings {
  readonly cacheFolder: string;
  readonly programKey: string;
  readonly engine: EngineName;
  /** The name of the channel on which workers tell their progress, and are told to stop. */
  readonly channel: string;
}

export const STOP = 'stop';

export const answerKey = (question: Question, { key }: Case): string => sha256(question, key);
