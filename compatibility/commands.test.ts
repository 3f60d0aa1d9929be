import { emispice } from '../lib/testing/cli.js';

const ANALYSIS = 'out quiet json';
const SCAN = `limit check band from to step rbw bandwidth shape-factor shape-from quasi-peak fft measured ${ANALYSIS}`;

/** The flags of release 1.0. */
const FLAGS = {
  init: 'example',
  simulate: `method engine verify timeout measured measured-waveform measured-as check ${ANALYSIS}`,
  study: `jobs shard cache engine check ${ANALYSIS}`,
  fit: `name lines from to order tolerance dc dc-resistance connection measured-in form termination compare-admittance allow-non-passive ${ANALYSIS}`,
  impedance: `cal ${ANALYSIS}`,
  parasitics: `joined from to ${ANALYSIS}`,
  netlist: 'dialect out quiet',
  receive: `trace lines run sample-rate scale correction periodic once ${SCAN}`,
  pwm: `frequency volts duty edge edge-time modulation modulation-frequency index modulation-index deviation ${SCAN}`,
  convert: 'run sample-rate',
};

test.each(Object.entries(FLAGS))('%s keeps its flags', (command, flags) => {
  const offered = emispice('.', command, '--help').stdout.match(/(?<=^ +(-\w, )?(--[\w-]+, )*--)[\w-]+/gm);
  expect(offered).toEqual(expect.arrayContaining(flags.split(' ')));
});
