import { expectFaithfulModel } from '../testing/filter-targets.js';
import { mainsFilter, withNoise } from '../testing/mains-filters.js';
import { nativeNetwork, testWithNgspice } from '../testing/native-ngspice.js';

const variants = (seeds, rest) =>
  seeds.map((seed) => ({ seed, lines: 2, stages: 1 + (seed % 2), fromHz: 1e4, ...rest }));

testWithNgspice.each([
  ...variants([301, 302, 303, 304, 305, 306, 307, 308]),
  ...variants([311, 312], { fromHz: 1e3 }),
  ...variants([321, 322, 323, 324], { fromHz: 1.5e5, given: '1-3,2-4' }),
  ...variants([332], { lines: 3 }),
  ...variants([342], { lines: 4 }),
])('a random filter (seed $seed, $lines lines, $stages stages, from $fromHz Hz) meets the targets', (variant) => {
  const { seed, lines, fromHz, given } = variant;
  const circuit = mainsFilter(seed, variant);
  const measured = withNoise(nativeNetwork(circuit, 'mains', 2 * lines, `dec 200 ${fromHz} 1e8`), seed);
  expectFaithfulModel(measured, circuit, 'mains', { lines: given });
});
