version: 1
setup: buck.yaml
vary:
  filter.x_capacitor: { from: 1u, to: 100u, steps: 3, scale: log }
  filter[1].cm_choke: { series: E3, from: 1m, to: 2.2m }
  filter.leakage: { expression: 'filter[1].cm_choke / 100' }
  filter.2.y_capacitor: { expression: 1n * 3^i, count: 2 }
  filter.damper: { from: 10u, to: 20u, steps: 2 }
  filter.3: [none, { inductor: 10u }]
  harness.length: 0.5
operating_points:
  supply.dc: { from: 18, to: 30, step: 12 }
  converter.output_current: [1, 2]
confirm: 2
monte_carlo:
  tolerances: { filter.y_capacitor: 20%, filter.cm_choke: 0.3 }
  samples: 50
  best: 4
  seed: 7
  distribution: normal
