import { InputError, RunError } from '../core/errors.js';

/** Why a case has no result. */
export interface Failure {
  readonly reason: string;
  readonly isInputFault: boolean;
}

export function failureOf(error: unknown): Failure {
  const isKnown = error instanceof InputError || error instanceof RunError;
  const message = error instanceof Error ? error.message : String(error);
  return {
    reason: isKnown ? message : `emispice itself failed: ${message}`,
    isInputFault: error instanceof InputError,
  };
}

export const isFailure = (outcome: object): outcome is Failure => 'reason' in outcome;
