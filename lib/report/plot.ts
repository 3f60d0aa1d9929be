import { type AxisSpec, makeAxis } from './axes.js';

export interface Curve {
  /** A curve without one is left out of the legend. */
  readonly label: string;
  readonly colour: string;
  /** `wide` lies pale under another curve; `outlined` stands out on top of dense ones. */
  readonly style?: 'wide' | 'outlined';
  /** Marks the points that lie far enough apart, where nothing is known between them. */
  readonly hasDots?: boolean;
  /** Each piece is drawn as one line, with x ascending. */
  readonly pieces: readonly { readonly x: ArrayLike<number>; readonly y: ArrayLike<number> }[];
}

export interface Plot {
  readonly title: string;
  readonly caption?: string;
  readonly x: AxisSpec;
  readonly y: AxisSpec;
  readonly curves: readonly Curve[];
  /** Ranges of x that are shaded. */
  readonly shaded?: readonly (readonly [number, number])[];
  readonly marker?: { readonly x: number; readonly y: number; readonly label: string };
}

/** Told apart with any colour vision (Okabe and Ito). */
export const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#d55e00', '#56b4e9'];

const FRAME = { left: 84, top: 34, right: 930, bottom: 334 };
const DOT_PITCH = 9;
const PIXELS = { width: FRAME.right - FRAME.left, height: FRAME.bottom - FRAME.top };

/** The first, lowest, highest and last point of each half pixel, so that no peak is lost in thinning. */
function pathThrough(xs: readonly number[], ys: readonly number[]): string {
  const kept: number[] = [];
  for (let first = 0, next = 0; first < xs.length; first = next) {
    let [low, high] = [first, first];
    for (; next < xs.length && xs[next] - xs[first] < 0.5; next++) {
      if (ys[next] < ys[low]) low = next;
      if (ys[next] > ys[high]) high = next;
    }
    kept.push(...new Set([first, low, high, next - 1].sort((a, b) => a - b)));
  }
  const corners = kept.filter((i, k) => ys[kept[k - 1]] !== ys[i] || ys[kept[k + 1]] !== ys[i]);
  return `M${corners.map((i) => `${xs[i].toFixed(1)} ${ys[i].toFixed(1)}`).join('L')}`;
}

function dotsAt(xs: readonly number[], ys: readonly number[]): string {
  const isClear = (x: number, i: number): boolean => !(x - xs[i - 1] < DOT_PITCH && xs[i + 1] - x < DOT_PITCH);
  return xs.map((x, i) => (isClear(x, i) ? `M${x.toFixed(1)} ${ys[i].toFixed(1)}h0` : '')).join('');
}

/** The values for `templates/reports/plot.hbs`. */
export function plotView(plot: Plot, index: number): object {
  const [xAxis, yAxis] = [makeAxis(plot.x), makeAxis(plot.y)];
  const toX = (value: number): number => FRAME.left + PIXELS.width * xAxis.share(value);
  // What lies far outside the frame is clipped anyway.
  const toY = (value: number): number =>
    FRAME.bottom - PIXELS.height * Math.max(-0.1, Math.min(1.1, yAxis.share(value) || 0));
  let legendX = FRAME.left;
  const { marker } = plot;
  const isOnLeft = marker && xAxis.share(marker.x) < 0.6;
  return {
    ...FRAME,
    ...PIXELS,
    index,
    title: plot.title,
    caption: plot.caption ?? '',
    xLabel: plot.x.label,
    yLabel: plot.y.label,
    xTicks: xAxis.ticks.map(({ value, label }) => ({ at: toX(value).toFixed(1), label })),
    yTicks: yAxis.ticks.map(({ value, label }) => ({ at: toY(value).toFixed(1), label })),
    shaded: (plot.shaded ?? []).map(([from, to]) => ({
      x: toX(from).toFixed(1),
      width: (toX(to) - toX(from)).toFixed(1),
    })),
    curves: plot.curves.map(({ label, colour, style, hasDots, pieces }) => {
      const at = legendX;
      if (label) legendX += 42 + 6.6 * label.length;
      const drawn = (draw: typeof dotsAt) =>
        pieces.map(({ x, y }) => draw(Array.from(x, toX), Array.from(y, toY))).join('');
      const [path, dots] = [drawn(pathThrough), hasDots ? drawn(dotsAt) : ''];
      const stroke = {
        width: style ? 3.5 : 1.2,
        opacity: style === 'wide' ? 0.5 : 1,
        isOutlined: style === 'outlined',
      };
      return { label, colour, ...stroke, path, dots, legendX: at.toFixed(0) };
    }),
    marker: marker
      ? {
          x: toX(marker.x),
          y: toY(marker.y),
          label: marker.label,
          anchor: isOnLeft ? 'start' : 'end',
          dx: isOnLeft ? 10 : -10,
        }
      : null,
  };
}
