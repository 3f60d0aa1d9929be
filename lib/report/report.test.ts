import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadLimit } from '../receiver/load-limit.js';
import { receive } from '../receiver/receive.js';
import { folderWith } from '../testing/files.js';
import { sampled, sine } from '../testing/signals.js';
import { makeAxis } from './axes.js';
import { plotView } from './plot.js';
import { writeResults } from './write-results.js';

test('a report stands alone, leads with the verdict, and keeps names as text', () => {
  const { timesS, channels } = sampled(1e7, 1e-4, sine(1e6, 1e-4 * Math.SQRT2));
  const record = { source: '<b>.csv', timesS, channels: [{ ...channels[0], name: '"><script>x</script>' }] };
  const folder = folderWith();
  expect(writeResults(receive(record, { limit: loadLimit('cispr25-5'), record: 'periodic' }), folder)).toEqual([
    'spectrum.csv',
    'report.html',
    'summary.json',
  ]);
  const html = readFileSync(join(folder, 'report.html'), 'utf8');
  expect(html).toMatch(/FAIL CISPR 25 class 5: worst margin -6.0 dB at 1 MHz[^]*<svg/);
  expect(html).toContain('&lt;script&gt;');
  expect(html).not.toMatch(/<script|&quot;><|<b>\.csv|src=|href=|NaN|undefined/);
});

test('thinning a comb keeps each tooth upright and at its height', () => {
  const x = Array.from({ length: 50_001 }, (_, i) => i);
  const y = x.map((i) => (i === 12_345 ? 10 : 0));
  const view = plotView(
    {
      title: '',
      x: { label: '', from: 0, to: 50_000 },
      y: { label: '', from: 0, to: 10 },
      curves: [{ label: '', pieces: [{ x, y }] }],
    },
    0,
  );
  const points = view.curves[0].path
    .slice(1)
    .split('L')
    .map((point) => point.split(' ').map(Number));
  expect(points.map(([, py]) => py)).toEqual([view.bottom, view.bottom, view.top, view.bottom, view.bottom]);
  expect(points[3][0] - points[1][0]).toBeLessThan(1);
});

test('a logarithmic axis has its decades evenly spaced and labelled', () => {
  const { share, ticks } = makeAxis({ from: 1e4, to: 1e8, isLog: true, unit: 'Hz' });
  expect(share(1e6)).toBeCloseTo(0.5, 12);
  expect(ticks.map(({ label }) => label).filter(Boolean)).toEqual(['10 kHz', '100 kHz', '1 MHz', '10 MHz', '100 MHz']);
});
