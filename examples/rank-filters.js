// Ranks the (synthetic) measured filters and some lumped ones for a buck, at both ends of its supply's range.
// Usage: node rank-filters.js [output folder]
import { fileURLToPath } from 'node:url';
import { runStudy, writeResults } from 'emispice';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const lumped = (choke) => [{ x_capacitor: '1u' }, { cm_choke: choke }, { y_capacitor: '4.7n' }];

const ranking = await runStudy({
  setup: beside('buck-no-filter.yaml'),
  vary: { filter: ['none', beside('single-stage.s4p'), beside('two-stage.s4p'), ...['100u', '1m'].map(lumped)] },
  operating_points: { 'supply.dc': [9, 16] },
  confirm: 1,
});

for (const { rank, marginDb, mode, method, values } of ranking.candidates) {
  console.log(`${rank}. ${marginDb.toFixed(1)} dB (${mode}, ${method}): ${values.filter}`);
}
writeResults(ranking, process.argv[2] ?? 'emispice-out');
