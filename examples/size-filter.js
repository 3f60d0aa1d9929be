// What does a larger heat sink cost? Sizes the buck's filter for two capacitances from its switch node to the chassis,
// and finds how many of the filters pass with real tolerances.
import { runStudy } from 'emispice';

for (const switch_node of ['5p', '50p']) {
  const { candidates } = await runStudy({
    setup: {
      supply: { dc: 12 },
      converter: { type: 'buck', chassis_capacitance: { switch_node } },
      receiver: { to: '30M' },
      limit: 'cispr25-4',
    },
    size: { margin: 3, series: 'E3' },
    monte_carlo: { samples: 100, tolerances: { 'filter.cm_choke': '30%', 'filter.y_capacitor': '20%' } },
    confirm: 0,
  });
  const [best] = candidates;
  const [x, choke, y] = Object.values(best.values);
  console.log(
    `${switch_node}: X ${x} F, choke ${choke} H, Y ${y} F, ${best.marginDb.toFixed(1)} dB, yield ${best.yield.share}`,
  );
}
