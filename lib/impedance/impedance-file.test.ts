import { fileWith } from '../testing/files.js';
import { readImpedance } from './impedance-file.js';

test.each([
  ['our own', 'z.csv', 'frequency_hz,real_ohm,imag_ohm\n1000,3000,-4000\n2e6,1,1\n'],
  [
    "an E4990A's",
    'z.CSV',
    '!Agilent Technologies,E4990A\r\n\r\nBEGIN CH1_DATA\r\nFrequency(Hz), |Z|(Ohm)-mem, |Z|(Ohm)-data, theta-z(deg)-data\r\n' +
      '+1.0e+003, +1.0e+000, +5.0e+003, -5.31301e+001\r\n+2.0e+006, +1.0e+000, +1.0e+000, +0.0e+000\r\nEND\r\n',
  ],
  [
    "a Bode 100's",
    'z.csv',
    'Frequency (Hz);Trace 1: Impedance: Magnitude (Ω);Trace 2: Impedance: Phase (°)\n1000;5000;-53,1301\n2000000;1,5;0\n',
  ],
  ['a falling one in prefixes', 'z.txt', 'f (kHz)\tR (kΩ)\tX (MOhm)\n2000\t1\t1\n1\t3\t-0.004\n'],
  ['one in radians', 'z.csv', 'Freq (Hz),Z (mOhm),Phase (rad)\n1000,5e6,-0.927295\n2e6,1,0\n'],
  ['a Touchstone', 'z.s1p', '# kHz Z RI R 50\n0 1 0\n1 60 -80\n2000 1 1\n'],
])('%s table gives 3 − 4j kΩ at 1 kHz', (_, name, text) => {
  const { frequenciesHz, ohms } = readImpedance(fileWith(name, text));
  expect([...frequenciesHz]).toEqual([1e3, 2e6]);
  expect(ohms[0]).toEqual({ re: expect.closeTo(3000, 1), im: expect.closeTo(-4000, 1) });
});

test.each([
  ['1000,5,10\n2e7,6,20\n', /z.csv:1: the headings show neither/],
  ['f (Hz),Z,phase\n1000,5,1.2\n2e7,6,-1\n', /may be in degrees or in radians/],
  ['f (Hz),Magnitude (dB),phase\n1000,5,80\n2e7,6,-1\n', /is in dB/],
  ['f (Hz),R,X\n1000,5,80\n2000,,1\n2e7,6,-1\n', /z.csv:3: a value is missing/],
])('%j is refused', (text, message) => {
  expect(() => readImpedance(fileWith('z.csv', text))).toThrow(message);
});

test.each([
  ['a row of units', 'Frequency,Z,Phase\nkHz,kOhm,deg\n'],
  ['an Ω that a spreadsheet has lost', 'Frequency (kHz),Z (k?),Phase (deg)\n'],
  ['an Ω in a Chinese code page', Buffer.from('Frequency (kHz),Z (k\xa6\xb8),Phase (deg)\n', 'latin1')],
  ['the ohm sign', 'Frequency (kHz),Z (k\u2126),Phase (deg)\n'],
  ['a prefix in full', 'Frequency (kHz),Z (kiloohm),Phase (Grad)\n'],
])('kilohms are read from %s', (_, header) => {
  const content = Buffer.concat([header, '1,2,60\n2,2,60\n'].map((part) => Buffer.from(part)));
  const { frequenciesHz, ohms } = readImpedance(fileWith('z.csv', content));
  expect(frequenciesHz[0]).toBe(1000);
  expect(ohms[0].re).toBeCloseTo(1000, 9);
});

test.each([
  'Frequency (Hz),|Z(m)| (Ohm),Phase (deg)',
  'Frequency (Hz),Mag(V(m)/I(V1)),Phase (deg)',
  'Frequency (Hz),Mag(Z(k)),Phase (deg)',
  'Frequency (Hz),Z (Ohm),Phase (deg)\nRange,1 kOhm,radial choke',
])('no other text in %j is taken for a unit', (header) => {
  expect(readImpedance(fileWith('z.csv', `${header}\n1e3,50,60\n2e3,50,60\n`)).ohms[0].re).toBeCloseTo(25, 9);
});
