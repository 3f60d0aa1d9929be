import { type Network, REFERENCE_OHMS } from './network.js';

const PAIRS_PER_LINE = 4;

/** Touchstone 1 in Hz, as real and imaginary parts of single-ended S at 50 Ω. It reads back to the last bit. */
export function formatTouchstone({ ports, frequenciesHz, s }: Network): string {
  const lines: number[][] = ports === 2 ? [[0, 2, 1, 3]] : [];
  for (let k = 0; ports !== 2 && k < ports * ports; k++) {
    if ((k % ports) % PAIRS_PER_LINE === 0) lines.push([]);
    lines[lines.length - 1].push(k);
  }
  const points = s.map(({ re, im }, i) => {
    const text = lines.map((entries) => entries.map((k) => `${re[k]} ${im[k]}`).join(' '));
    return `${frequenciesHz[i]} ${text.join('\n  ')}\n`;
  });
  return `! Written by emispice\n# Hz S RI R ${REFERENCE_OHMS}\n${points.join('')}`;
}
