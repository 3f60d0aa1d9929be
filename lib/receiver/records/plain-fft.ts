import { formatQuantity } from '../../core/wording.js';
import { type EvenSamples, evenSamples, type Signal } from '../../waveform/even-samples.js';
import { collect } from '../../waveform/pieces.js';
import { binsOver, type BlockSpectra, harmonicsOf, periodSpectra, transformBlocks } from '../chain/block-spectra.js';
import { FLOOR_DBUV, toDbuv } from '../spectrum.js';

/** Up to the first, any count of samples is transformed. Above it, a power of two up to the second. */
const MAX_SAMPLES = { any: 2 ** 22, powerOfTwo: 2 ** 24 };

function transform(samples: EvenSamples, toHz: number): BlockSpectra {
  const { count, stepS } = samples;
  if (count <= MAX_SAMPLES.any) return periodSpectra(harmonicsOf(collect(samples.pieces(), count), stepS, toHz));
  const spanS = stepS * Math.min(MAX_SAMPLES.powerOfTwo, 2 ** Math.floor(Math.log2(count)));
  const layout = { spacingHz: 1 / spanS, blocks: 1, guardShare: 0, spanS };
  const range = { fromHz: 0, toHz };
  return transformBlocks(samples, layout, 0, range, new Float32Array(2 * binsOver(layout, range).binCount));
}

/** The FFT of the record without a window, as a scope shows it: at each frequency, the highest bin nearest to it. */
export function plainFft(signal: Signal, stopsHz: Float64Array): { fftDbuv: Float64Array; warnings: string[] } {
  const last = stopsHz.length - 1;
  const halfStepHz = (i: number): number => (last > 0 ? (stopsHz[i + 1] - stopsHz[i]) / 2 : stopsHz[0] / 1e3);
  const [fromHz, toHz] = [stopsHz[0] - halfStepHz(0), stopsHz[last] + halfStepHz(last - 1)];
  const samples = evenSamples(signal, toHz, true);
  const { spacingHz, spanS, firstBin, binCount, bins } = transform(samples, toHz);
  const fftDbuv = new Float64Array(last + 1).fill(FLOOR_DBUV);
  for (let bin = 0, stop = 0; bin < binCount; bin++) {
    const hz = (firstBin + bin) * spacingHz;
    if (hz < Math.max(fromHz, spacingHz) || hz > toHz) continue;
    while (stop < last && hz > stopsHz[stop] + halfStepHz(stop)) stop++;
    fftDbuv[stop] = Math.max(fftDbuv[stop], toDbuv(Math.sqrt(bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2)));
  }
  const isCut = spanS < 0.999 * samples.count * samples.stepS;
  return { fftDbuv, warnings: isCut ? [`the plain FFT covers only the first ${formatQuantity(spanS, 's', 3)}.`] : [] };
}
