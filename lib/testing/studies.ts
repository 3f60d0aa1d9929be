import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from './files.js';

/** A sine of 1 mA at 1 MHz into line 1, against a flat limit of 60 dBµV. Its margins have a closed form. */
export function toneBench(study, files = {}) {
  return folderWith({
    'tone.cir': '.subckt tone p n ch amps=1m\nI1 ch p sin(0 {amps} 1meg)\nR1 n ch 1g\n.ends',
    'y.cir': '.subckt y a b c d r cy=1n\nR1 a c 1u\nR2 b d 1u\nC1 c r {cy}\n.ends',
    'limit.csv': 'frequency_hz,peak_dbuv\n500000,60\n2000000,60\n',
    'base.yaml': `supply: {dc: 12}
lisn: cispr25
filter: {netlist: y.cir}
converter: {netlist: tone.cir, period: 4u, params: {amps: 1m}}
limit: limit.csv`,
    'study.yaml': `setup: base.yaml\n${study}`,
    ...files,
  });
}

/** The current into a capacitor beside the LISN's 5 µH and 50 Ω ∥ 1 kΩ behind 100 nF. */
export function toneMarginDb(farads, amps = 1e-3) {
  const omega = 2 * Math.PI * 1e6;
  const [ohms, reactance] = [1000 / 21, 1 / (omega * 1e-7)];
  const squared = ohms ** 2 + reactance ** 2;
  const siemens = Math.hypot(ohms / squared, reactance / squared + omega * farads - 1 / (omega * 5e-6));
  return 60 - 20 * Math.log10((1e6 * amps * ohms) / (siemens * Math.sqrt(squared) * Math.SQRT2));
}

export const outputOf = (folder, name, out = 'emispice-out') => readFileSync(join(folder, out, name), 'utf8');
export const summaryOf = (folder, out) => JSON.parse(outputOf(folder, 'summary.json', out));
