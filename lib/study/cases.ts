import { InputError, RunError } from '../core/errors.js';
import type { Monitor } from '../core/progress.js';
import type { Bench } from '../setup/bench.js';
import type { CheckedSetup, Filter } from '../setup/setup.js';
import { bareBench, partsInLines } from '../simulation/phasor/parts.js';
import { sweepsOf } from '../simulation/stops.js';
import { sha256 } from './cache.js';
import { benchKey, fieldKey, partContent } from './content-keys.js';

/** A converter with its supply, its LISNs and its limit: what takes a transient. */
export interface CaseBench {
  readonly key: string;
  /** Without harness and filters. */
  readonly setup: CheckedSetup;
  readonly warnings: readonly string[];
}

export interface CasePart {
  readonly key: string;
  readonly filter: Filter;
  readonly warnings: readonly string[];
}

/** One setup, known by its content. It is plain data, and shares its bench and its parts with other cases. */
export interface Case {
  readonly key: string;
  readonly bench: CaseBench;
  /** The harness and the filters, from the supply on. */
  readonly parts: readonly CasePart[];
}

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

export function checkUnchanged(key: string, now: string): void {
  if (key !== now) throw new RunError('A file changed while the study ran. Run it again.');
}

/** Remembers failures too, so that a bad file is read once. */
function remembered<T>(known: Map<string, T | InputError>, name: string, make: () => T): T {
  let found = known.get(name);
  try {
    found ??= make();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    found = error;
  }
  known.set(name, found);
  if (found instanceof InputError) throw found;
  return found;
}

/** Turns setups into cases, reading each file once. */
export class CaseMaker {
  /** All that were read. */
  readonly files = new Set<string>();
  private readonly benches = new Map<string, { bench: Bench; entry: CaseBench } | InputError>();
  private readonly parts = new Map<string, CasePart | InputError>();

  constructor(
    private readonly programKey: string,
    private readonly monitor: Monitor = {},
  ) {}

  caseOf(setup: CheckedSetup): Case {
    if (setup.radiated) {
      const { key, files } = fieldKey(this.programKey, setup);
      for (const file of files) this.files.add(file);
      return { key, bench: { key, setup, warnings: [] }, parts: [] };
    }
    const bare = { ...setup, harness: undefined, filter: [] };
    const { bench, entry } = remembered(this.benches, JSON.stringify(bare), () => this.benchOf(bare));
    const parts = partsInLines(setup).map((filter) =>
      remembered(this.parts, JSON.stringify(filter), () => {
        const { key, files, warnings } = partContent(filter, bench);
        for (const file of files) this.files.add(file);
        return { key, filter, warnings };
      }),
    );
    return { key: sha256(entry.key, ...parts.map(({ key }) => key)), bench: entry, parts };
  }

  benchOf(setup: CheckedSetup): { bench: Bench; entry: CaseBench } {
    const bench = bareBench(setup, this.monitor);
    for (const file of bench.files) this.files.add(file);
    return {
      bench,
      entry: { key: sha256(this.programKey, benchKey(bench, sweepsOf(bench))), setup, warnings: bench.warnings },
    };
  }
}
