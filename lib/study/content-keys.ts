import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { globSync } from 'tinyglobby';
import { MEGABYTE, readBytes } from '../core/input-files.js';
import { packagePath } from '../core/package-files.js';
import type { EngineName } from '../engine/engine.js';
import { isLimitFile } from '../receiver/load-limit.js';
import type { Tuned } from '../receiver/tuning.js';
import type { Bench } from '../setup/bench.js';
import { filterPart } from '../setup/filter-parts.js';
import { type CheckedSetup, type Filter, namedFiles } from '../setup/setup.js';
import { sha256 } from './cache.js';

/* A key holds what was read, never where or when. So it is the same on any machine, and changes with any include. */

export const PART_NAME = 'emispice_part';
const MOST_FILE_BYTES = 200 * MEGABYTE;

/** Of the code, its templates and the engine. */
export function programKey(engine: EngineName): string {
  const patterns = ['package.json', 'dist/lib/**/*.js', 'dist/*.wasm', 'templates/netlists/**'];
  const files = globSync(patterns, { cwd: packagePath() }).sort();
  const program = engine === 'native' ? (process.env.EMISPICE_NGSPICE ?? '') : '';
  return sha256(engine, program, ...files.map((file) => readFileSync(packagePath(file))));
}

/** Of a bench without filters, and of how it is read. */
export function benchKey(bench: Bench, sweeps: readonly Tuned[]): string {
  const { circuit, scanned, periodS, supply, limit, lisn, setup } = bench;
  const { switchingS, startUpS, reservoirs, output } = bench.converter;
  const facts = [scanned, periodS, supply, setup.simulation, limit?.segments, switchingS, startUpS, reservoirs, output];
  const stopsHz = Float64Array.from(sweeps.flatMap(({ frequenciesHz }) => frequenciesHz));
  // The netlist has only a thinned copy of a measured switch waveform.
  const legs = bench.converter.cem?.legs.flatMap(({ timesS, volts }) => [timesS, volts]) ?? [];
  const { frequenciesHz = [], traces = {}, impedances = {} } = bench.converter.measured ?? {};
  const levels = Object.values(traces).flatMap(({ microvolts }) => Object.values(microvolts));
  const small = (key: string, value: unknown): unknown =>
    key === 'source' || key === 'microvolts' || key === 'warnings' ? undefined : value;
  const measured = JSON.stringify([traces, impedances], small);
  const numbers = [stopsHz.map(lisn.correctionDb), ...legs, Float64Array.from(frequenciesHz), ...levels].map(
    ({ buffer }) => new Uint8Array(buffer),
  );
  return sha256(circuit, JSON.stringify(facts), measured, ...numbers);
}

/** Of a setup with the key `radiated`. */
export function fieldKey(program: string, setup: CheckedSetup): { key: string; files: string[] } {
  const files = [...namedFiles(setup), ...(isLimitFile(setup.limit ?? '') ? [String(setup.limit)] : [])];
  const keys = JSON.stringify(setup, (_, value: unknown) =>
    files.includes(value as string) ? basename(String(value)) : value,
  );
  return { key: sha256(program, keys, ...files.map((file) => readBytes(file, MOST_FILE_BYTES))), files };
}

/** The key of a harness or a filter, with what reading it has shown. Measured data are not parsed here. */
export function partContent(filter: Filter, { scanned }: Bench) {
  if ('netlist' in filter) {
    const { text, files, warnings } = filterPart(filter, PART_NAME, scanned, {});
    return { key: sha256(text, basename(filter.netlist)), files, warnings };
  }
  const files = 'touchstone' in filter ? [filter.touchstone] : 'model' in filter ? [filter.model] : [];
  // The name counts: its ending gives the number of ports, and warnings quote it.
  const keys = JSON.stringify(filter, (_, value: unknown) => (value === files.at(0) ? basename(String(value)) : value));
  return { key: sha256(keys, ...files.map((file) => readBytes(file, MOST_FILE_BYTES))), files, warnings: [] };
}
