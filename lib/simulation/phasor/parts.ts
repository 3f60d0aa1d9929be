import type { AcSolver } from '../../engine/ac-solver.js';
import type { Bench } from '../../setup/bench.js';
import { type FilterPart, filterPart } from '../../setup/filter-parts.js';
import type { CheckedSetup, Filter } from '../../setup/setup.js';
import { isNonlinear, probePart } from './ac-probes.js';
import { CONFIRM } from './assumptions.js';
import type { LinearPart } from './chain.js';
import { modelResponse } from './measured-response.js';
import type { EquivalentSource } from './source.js';

/** What lies between the LISNs and the converter, from the supply on. */
export function partsInLines({ harness, filter }: CheckedSetup): Filter[] {
  return [...(harness ? [{ harness }] : []), ...filter];
}

export function withoutParts(setup: CheckedSetup): CheckedSetup {
  return { ...setup, harness: undefined, filter: [] };
}

export async function linearPart(
  part: FilterPart,
  { supply }: Bench,
  { grid, operatingPoint }: EquivalentSource,
  solver: AcSolver,
): Promise<LinearPart> {
  if (part.model) return { response: modelResponse(part.model, part, grid), isMeasured: true, warnings: [] };
  if (!isNonlinear(part)) return { response: await probePart(part, grid, solver), isMeasured: false, warnings: [] };
  const bias = 'dc' in supply ? { volts: supply.dc, amps: operatingPoint.inputAmps } : undefined;
  const warning =
    `${part.files[0]}: this filter is not linear. The phasor method takes it for small signals ` +
    `${bias ? "at the supply's DC" : 'without the mains'}, so it misses what clamps or saturates. ${CONFIRM}`;
  return { response: await probePart(part, grid, solver, bias), isMeasured: false, warnings: [warning] };
}

/** The bench's harness and filters, from the supply on. */
export async function linearParts(bench: Bench, source: EquivalentSource, solver: AcSolver): Promise<LinearPart[]> {
  const { setup, scanned, filters } = bench;
  const harness = setup.harness ? [filterPart({ harness: setup.harness }, 'emispice_harness', scanned, {})] : [];
  const parts: LinearPart[] = [];
  for (const part of [...harness, ...filters]) parts.push(await linearPart(part, bench, source, solver));
  return parts;
}
