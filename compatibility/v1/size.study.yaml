version: 1
setup:
  supply: { ac: 230 }
  converter: { type: flyback }
  limit: cispr32-b
operating_points:
  - { supply.ac: 207, converter.output_current: 1 }
  - { supply: { ac: 253 } }
size:
  margin: 3 dB
  leakage: 0.75m
  series: E12
  x_capacitor: { from: 47n, to: 1u }
  y_capacitor: { from: 220p, to: 4.7n }
  cm_choke: { from: 1m, to: 33m }
