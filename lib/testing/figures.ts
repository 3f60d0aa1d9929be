import { writeSync } from 'node:fs';

const ranges = new Map();

/** Returns the value. Under `npm run validate`, the test also prints the range of the values that have this label. */
export function figure(label, value) {
  const [least, most] = ranges.get(label) ?? [value, value];
  ranges.set(label, [Math.min(least, value), Math.max(most, value)]);
  return value;
}

afterEach(() => {
  const lines = [...ranges].map(
    ([label, range]) =>
      `    ${label}: ${[...new Set(range.map((value) => Number(value.toPrecision(4))))].join(' to ')}\n`,
  );
  ranges.clear();
  if (process.env.EMISPICE_FIGURES && lines.length > 0)
    writeSync(1, `${expect.getState().currentTestName}\n${lines.join('')}`);
});
