export const SERIES = ['E3', 'E6', 'E12', 'E24', 'E48', 'E96'] as const;
export type Series = (typeof SERIES)[number];

/** IEC 60063. Eight of these differ from the rounded powers of ten. */
const E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];

/** Twelve digits drop the rounding of a sum or a power. */
export const rounded = (value: number): number => Number(value.toPrecision(12));

/** One decade, from 100 up. */
function decadeOf(series: Series): number[] {
  const count = Number(series.slice(1));
  return Array.from({ length: count }, (_, i) =>
    count <= E24.length ? 10 * E24[(i * E24.length) / count] : Math.round(100 * 10 ** (i / count)),
  );
}

/** The preferred values from `from` to `to`, both above 0. */
export function seriesValues(series: Series, from: number, to: number): number[] {
  const [first, last] = [from, to].map((value) => Math.floor(Math.log10(value) + 1e-9));
  const powers = Array.from({ length: last - first + 1 }, (_, i) => first + i - 2);
  return powers
    .flatMap((power) => decadeOf(series).map((digits) => Number(`${digits}e${power}`)))
    .filter((value) => value >= from * (1 - 1e-9) && value <= to * (1 + 1e-9));
}
