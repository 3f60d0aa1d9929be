// A user's program, written against release 1.0. It must compile and run against every later one, unchanged.
import * as emispice from 'emispice';
import type * as types from 'emispice';

const progress: types.Progress[] = [];
const network: types.Network = emispice.readTouchstone('demo/single-stage.s4p');
const fitOptions: types.FitOptions = { lines: '1-3,2-4', toHz: 50e6, onProgress: (step) => progress.push(step) };
const fit: types.FilterFit = emispice.fitNetwork(
  emispice.parseTouchstone(emispice.formatTouchstone(network), 'a.s4p'),
  fitOptions,
);
emispice.writeResults(fit, 'models', {
  name: 'filter',
  form: 'state-space',
  terminations: [{ sourceOhms: 1, loadOhms: 10 }],
});
const model: types.FilterModel = emispice.readModel('models/filter.model.json');

const setup: types.Setup = {
  ...emispice.readSetup('demo/setup.yaml'),
  filter: [{ model: 'models/filter.model.json' }, { y_capacitor: '1n', line: 'both' }],
  receiver: { to: '2M' },
};
const simulateOptions: types.SimulateOptions = {
  method: 'phasor',
  engine: 'wasm',
  signal: AbortSignal.timeout(600_000),
};
const simulation: types.Simulation = await emispice.simulate(setup, simulateOptions);
const verdict: types.Verdict | undefined = simulation.verdict;
console.log(`passes: ${verdict?.passes}`);

const study: types.Study = { setup, vary: { 'filter.y_capacitor': ['1n', 4.7e-9] }, confirm: 0 };
const studyOptions: types.StudyOptions = { jobs: 1, cache: 'cache' };
const ranking: types.Ranking = await emispice.runStudy(study, studyOptions);
const best: types.Candidate = ranking.candidates[0];
console.log(`ranked: ${ranking.candidates.length}`);

const deckOptions: types.DeckOptions = { dialect: 'ltspice' };
const deck: types.Deck = emispice.composeDeck(best.setup, deckOptions);
const loss: types.LossSetup = { kind: 'symmetrical', loadOhms: { re: 10, im: 1 } };
const lossDb: number = emispice.insertionLossDb(emispice.evaluateModel(model, 1e6), model.lines, loss);
const texts: string[] = [
  deck.text,
  emispice.formatModel(model),
  emispice.formatSubcircuit(model, 'f', { form: 'branch-a' }),
];

const limit: types.Limit = emispice.loadLimit('cispr32-b');
const source: types.PwmSource = { scheme: 'cpwm', frequencyHz: 200e3, edgeS: 20e-9 };
const waveform: types.Waveform = emispice.pwmWaveform(source);
const receiveOptions: types.ReceiveOptions = { limit, toHz: 1e6, record: 'periodic' };
const reception: types.Reception = emispice.receive(waveform, receiveOptions);
const pwm: types.PwmReception = emispice.receivePwm(source, { toHz: 1e6 });
const spectrum: types.Spectrum = pwm.spectrum;
const margin: types.Margin | undefined = reception.verdict?.margins[0];
console.log(lossDb, texts.length, spectrum.levelsDbuv.quasiPeak[0], margin?.marginDb, best.marginDb, progress.length);

/** These are only compiled, since their files are not at hand. */
export async function withMeasurements(fieldOptions: types.FieldOptions, parasiticsOptions: types.ParasiticsOptions) {
  const correction: types.Correction = emispice.readCorrection('loss.csv');
  const measured: types.MeasuredSpectrum = emispice.readSpectrum('scan.csv', { levelUnit: 'dBm' });
  emispice.receiveFile('scope.csv', { correction, measured, sampleRateHz: 1e8 });
  await emispice.simulate(setup, { measuredWaveform: emispice.readWaveform('scope.csv', { run: 1 }) });
  const impedance: types.Impedance = emispice.readImpedance('z.csv');
  const standards: types.Standard[] = [
    { ohms: 10, network },
    { ohms: impedance, network },
  ];
  const extracted: types.SourceImpedance = emispice.extractImpedance('dm', network, standards);
  const parasitics: types.ParasiticsFit = emispice.fitParasitics('baseplate', impedance, parasiticsOptions);
  try {
    const field: types.FieldSimulation = await emispice.simulateField(setup, fieldOptions);
    return [extracted, parasitics, field].flatMap((result) => emispice.writeResults(result, 'out'));
  } catch (error) {
    return error instanceof emispice.InputError ? error.place?.line : error instanceof emispice.RunError;
  }
}

// @ts-expect-error The types must catch a misspelt key.
export const misspelt: types.Setup = { ...setup, receiver: { too: '2M' } };
