import { testWithNgspice } from '../testing/native-ngspice.js';
import { AcSolver } from './ac-solver.js';

const lowPass = (ohms) => ({
  circuit: `V1 a 0 dc 0 ac 1\nR1 a b ${ohms}\nC1 b 0 1u`,
  nodes: ['b'],
  sweeps: [{ spacing: 'lin', count: 3, fromHz: 100, toHz: 300 }],
});

async function solvesEachDeckAnew(engine) {
  const solver = new AcSolver({ engine });
  const expectLowPass = async (ohms) => {
    const { frequenciesHz, volts } = await solver.solve(lowPass(ohms));
    expect([...frequenciesHz]).toEqual([100, 200, 300]);
    frequenciesHz.forEach((hz, i) =>
      expect(volts[0].re[i]).toBeCloseTo(1 / (1 + (2e-6 * Math.PI * hz * ohms) ** 2), 9),
    );
  };
  try {
    await expectLowPass(1000);
    await expectLowPass(200);
    await expect(solver.solve({ ...lowPass(1), circuit: 'X1 b 0 missing' })).rejects.toThrow(/ngspice/);
    await expectLowPass(500);
  } finally {
    await solver.close();
  }
}

test("each deck gets its own result, and a broken one an error instead of the last one's", () =>
  solvesEachDeckAnew('wasm'));
testWithNgspice('so it is in an installed ngspice', () => solvesEachDeckAnew('native'));
