const MAX_BUCKETS = 2000;

interface Point {
  readonly timeS: number;
  readonly value: number;
}

/** The lowest and highest sample of each stretch of a channel: enough to draw it, whatever its length. */
export class Outline {
  private buckets: { low: Point; high: Point }[] = [];
  private rowsPerBucket = 1;
  private rows = 0;

  add(timesS: Float64Array, values: Float64Array): void {
    for (let from = 0; from < values.length;) {
      const filled = this.rows % this.rowsPerBucket;
      const to = Math.min(values.length, from + this.rowsPerBucket - filled);
      let [low, high] = [from, from];
      for (let i = from + 1; i < to; i++) {
        if (values[i] < values[low]) low = i;
        if (values[i] > values[high]) high = i;
      }
      this.buckets.push({
        low: { timeS: timesS[low], value: values[low] },
        high: { timeS: timesS[high], value: values[high] },
      });
      if (filled > 0) this.buckets.splice(-2, 2, this.joined(this.buckets.length - 2));
      this.rows += to - from;
      from = to;
      if (this.rows < MAX_BUCKETS * this.rowsPerBucket) continue;
      this.buckets = Array.from({ length: MAX_BUCKETS / 2 }, (_, i) => this.joined(2 * i));
      this.rowsPerBucket *= 2;
    }
  }

  private joined(first: number): { low: Point; high: Point } {
    const [a, b] = this.buckets.slice(first, first + 2);
    return { low: b.low.value < a.low.value ? b.low : a.low, high: b.high.value > a.high.value ? b.high : a.high };
  }

  /** Two for each stretch, in the order of their times. */
  points(): { timesS: Float64Array; values: Float64Array; samplesPerStretch: number } {
    const points = this.buckets.flatMap(({ low, high }) => (low.timeS <= high.timeS ? [low, high] : [high, low]));
    return {
      timesS: Float64Array.from(points, ({ timeS }) => timeS),
      values: Float64Array.from(points, ({ value }) => value),
      samplesPerStretch: this.rowsPerBucket,
    };
  }
}
