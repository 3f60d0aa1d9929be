// Negri 2022, Fig. 6 and 7: one measurement fitted as S and as Y, with the same number of poles, and made passive.
// Run it as `node s-against-y.js [FILE.s4p] [FOLDER]`. Without a file it takes a synthetic filter.
import { fileURLToPath } from 'node:url';
import { evaluateModel, fitNetwork, insertionLossDb, readTouchstone, writeResults } from 'emispice';

const [file = fileURLToPath(new URL('two-stage.s4p', import.meta.url)), folder = 's-against-y'] = process.argv.slice(2);
const fit = fitNetwork(readTouchstone(file), { compareAdmittance: true });
const { model, data, admittanceFit } = fit;

console.log('Common-mode insertion loss in dB\nfrequency_hz      data  fit_of_s  fit_of_y');
for (let i = 0; i < data.s.length; i += Math.ceil(data.s.length / 9)) {
  const frequencyHz = data.frequenciesHz[i];
  const losses = [data.s[i], evaluateModel(model, frequencyHz), admittanceFit.network.s[i]].map((s) =>
    insertionLossDb(s, model.lines, { kind: 'asymmetrical' }),
  );
  console.log(frequencyHz.toFixed(0).padStart(12) + losses.map((db) => db.toFixed(1).padStart(10)).join(''));
}
writeResults(fit, folder);
console.log(`The plots are in ${folder}/report.html.`);
