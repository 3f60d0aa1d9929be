import type { Bench } from '../setup/bench.js';

/** What a result says of its bench. */
export function describeBench({ setup, scanned, supplyDescription, lisn, harness, converter, filters }: Bench) {
  return {
    traces: [...new Set(setup.receiver.traces)],
    scanned,
    setup,
    bench: { supply: supplyDescription, lisn: lisn.description, harness, converter: converter.description },
    filters: filters.map(({ description, model }) => ({ description, model })),
  };
}
