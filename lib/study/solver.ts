import type { Monitor } from '../core/progress.js';
import { AcSolver } from '../engine/ac-solver.js';
import type { EngineOptions } from '../engine/prompt.js';
import type { Limit } from '../receiver/limit.js';
import type { Spectrum } from '../receiver/spectrum.js';
import type { Tuned } from '../receiver/tuning.js';
import { judge } from '../receiver/verdict.js';
import { type Bench, composeBench } from '../setup/bench.js';
import { checkSupplyPasses, type FilterPart, filterPart, mainsWarnings } from '../setup/filter-parts.js';
import { predict } from '../simulation/measured/predict.js';
import { NO_SOLUTION } from '../simulation/measured/source.js';
import { checkAssumptions } from '../simulation/phasor/assumptions.js';
import type { LinearPart } from '../simulation/phasor/chain.js';
import { dataResponse } from '../simulation/phasor/measured-response.js';
import { linearPart } from '../simulation/phasor/parts.js';
import { reduceConverter } from '../simulation/phasor/reduction.js';
import { solve } from '../simulation/phasor/solve.js';
import type { EquivalentSource } from '../simulation/phasor/source.js';
import { readTrace } from '../simulation/reading.js';
import { simulateBench } from '../simulation/simulate.js';
import { reachOf, stopsOf, tuneTo } from '../simulation/stops.js';
import { stepWarnings } from '../simulation/validity.js';
import type { LineTrace } from '../waveform/traces.js';
import { type Cache, sha256 } from './cache.js';
import { type Case, type CaseBench, CaseMaker, type CasePart, checkUnchanged } from './cases.js';
import { PART_NAME, partContent } from './content-keys.js';
import { type Figures, modeExcess, outlineOf, worstMarginOf } from './readings.js';
import type { Attenuation, Outline } from './result.js';

/** What the cases of one bench share. */
interface Loaded {
  readonly key: string;
  readonly bench: Bench;
  readonly limit: Limit;
  readonly source: EquivalentSource;
  readonly sweeps: Tuned[];
  /** The same, with only the stops that the limit covers. */
  readonly limited: Tuned[];
  readonly parts: Map<string, LinearPart & { description: string }>;
}

/** It gives at least the stops of these sweeps. */
type Read = (trace: LineTrace, sweeps: Tuned[]) => Spectrum;

/** Responses that are kept, of up to 1 MB each. */
const MOST_PARTS = 200;
const LINES = ['line1', 'line2'] as const;

/** Works out cases, one at a time. After reading a file it checks that the case's key still holds. */
export class CaseSolver {
  private readonly ac: AcSolver;
  private loaded?: Loaded;

  constructor(
    private readonly cache: Cache,
    private readonly programKey: string,
    private readonly options: EngineOptions & Monitor,
  ) {
    this.ac = new AcSolver(options);
  }

  /** Runs the converter, unless the cache has its equivalent source. */
  async load(entry: CaseBench): Promise<Loaded> {
    if (this.loaded?.key === entry.key) return this.loaded;
    const bench = this.benchOf(entry);
    const { limit } = bench;
    if (!limit) throw new Error('a case has no limit');
    const sweeps = tuneTo(bench, bench.scanned);
    let source = this.cache.read(entry.key) as EquivalentSource | undefined;
    if (!source) {
      source = await reduceConverter(bench, { ...this.options, solver: this.ac, topHz: reachOf(sweeps) });
      this.benchOf(entry);
      this.cache.write(entry.key, source);
    }
    const limited = stopsOf(sweeps, (hz) => limit.segments.some(({ fromHz, toHz }) => hz >= fromHz && hz <= toHz));
    return (this.loaded = { key: entry.key, bench, limit, source, sweeps, limited, parts: new Map() });
  }

  async phasor(one: Case): Promise<Figures> {
    const { bench, limit, source, sweeps, limited, parts, solution, read } = await this.solved(one);
    const verdict = judge({ line1: read('line1', limited), line2: read('line2', limited) }, sweeps, limit);
    const { checks, warnings } = checkAssumptions({ source, parts, solution }, bench, verdict);
    const readAt = (mode: LineTrace, hz: number) =>
      read(
        mode,
        stopsOf(limited, (stopHz) => stopHz === hz),
      );
    return {
      worst: worstMarginOf(verdict, readAt),
      unscanned: verdict.unscanned,
      checks,
      parts: parts.map(({ description }) => description),
      runWarnings: [...source.warnings, ...stepWarnings(bench, source.run.stepS)],
      warnings,
    };
  }

  async outline(one: Case): Promise<Outline> {
    const { bench, sweeps, read } = await this.solved(one);
    return outlineOf(
      LINES.map((line) => read(line, sweeps)),
      bench,
    );
  }

  async excess(one: Case): Promise<Attenuation> {
    const { bench, limit, sweeps, limited, read } = await this.solved(one);
    return modeExcess([read('cm', limited), read('dm', limited)], sweeps, limit, bench);
  }

  async transient({ key, bench: { setup: bare }, parts }: Case): Promise<Figures> {
    const setup = { ...bare, filter: parts.map(({ filter }) => filter) };
    const bench = composeBench(setup, this.options);
    checkUnchanged(key, new CaseMaker(this.programKey).caseOf(setup).key);
    // Two engines at once would double the memory.
    await this.close();
    const { verdict, spectra, filters, warnings } = await simulateBench(bench, {
      ...this.options,
      method: 'transient',
    });
    if (!verdict) throw new Error('a case has no limit');
    return {
      worst: worstMarginOf(verdict, (mode) => spectra[mode]),
      unscanned: verdict.unscanned,
      outline: outlineOf(
        LINES.map((line) => spectra[line]),
        bench,
      ),
      parts: filters.map(({ description }) => description),
      runWarnings: [],
      warnings,
    };
  }

  close(): Promise<void> {
    return this.ac.close();
  }

  private benchOf({ key, setup }: CaseBench): Bench {
    const { bench, entry } = new CaseMaker(this.programKey).benchOf(setup);
    checkUnchanged(key, entry.key);
    return bench;
  }

  private async solved(one: Case) {
    const loaded = await this.load(one.bench);
    const parts = [];
    for (const part of one.parts) {
      const known = loaded.parts.get(part.key) ?? (await this.linear(part, loaded));
      // The map's order is that of the last use.
      loaded.parts.delete(part.key);
      loaded.parts.set(part.key, known);
      if (loaded.parts.size > MOST_PARTS) loaded.parts.delete([...loaded.parts.keys()][0]);
      parts.push(known);
    }
    const { bench, source } = loaded;
    const responses = parts.map(({ response }) => response);
    const { measured } = bench.converter;
    if (measured)
      return {
        ...loaded,
        parts,
        solution: NO_SOLUTION,
        read: predict(bench, measured, source, responses).worst as Read,
      };
    const solution = solve(source, responses);
    const read: Read = (trace, sweeps) => readTrace(trace, solution.ports, sweeps, bench);
    return { ...loaded, parts, solution, read };
  }

  private async linear(part: CasePart, { bench, source }: Loaded): Promise<LinearPart & { description: string }> {
    const { filter } = part;
    const measured = 'touchstone' in filter ? dataResponse(filter, bench, source.grid) : undefined;
    if (measured) {
      checkUnchanged(part.key, partContent(filter, bench).key);
      return { ...measured, isMeasured: true };
    }
    const built = this.built(part, bench);
    checkSupplyPasses(built, bench.supply);
    const linear = await linearPart(built, bench, source, this.ac);
    const own = 'netlist' in filter ? [] : [...built.warnings, ...mainsWarnings(built, filter, bench.supply)];
    return { ...linear, description: built.description, warnings: [...own, ...linear.warnings] };
  }

  /** A fit takes seconds, so it is stored for the other operating points. */
  private built({ key, filter }: CasePart, bench: Bench): FilterPart {
    const fitKey = 'touchstone' in filter && sha256('fit', this.programKey, key, JSON.stringify(bench.scanned));
    const stored = fitKey ? (this.cache.read(fitKey) as FilterPart | undefined) : undefined;
    if (stored) return stored;
    const part = filterPart(filter, PART_NAME, bench.scanned, this.options);
    checkUnchanged(key, partContent(filter, bench).key);
    if (fitKey) this.cache.write(fitKey, part);
    return part;
  }
}
