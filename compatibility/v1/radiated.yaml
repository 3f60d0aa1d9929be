version: 1
supply: { dc: 12 }
converter: { type: buck-boost, frequency: 700k }
radiated:
  layout: { input_ground: 13n, output_ground: 2n, output_return: input, leads: [2.4n, 1.2n, 4.5n, 10n] }
  cross_capacitor: { capacitance: 2.2u, resistance: 8m, inductance: 0.9n }
  input_bypass: { capacitance: 100n, resistance: 30m, inductance: 0.5n }
  output_bypass: { capacitance: 220n, resistance: 20m, inductance: 0.6n }
  edge_time: 4n
  antenna: { input_cable: 1.7, output_cable: 40 cm }
limit: cispr25-alse-5
