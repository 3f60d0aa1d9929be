version: 1
supply: { ac: 120, frequency: 60 }
lisn:
  {
    touchstone: parts\lisn.s2p,
    ports: [port, equipment],
    supply_side: shorted,
    standard: cispr16,
    correction: terminal,
  }
filter:
  - touchstone: parts/choke.s4p
    lines: '1-2,3-4'
    from: 10k
    to: 50M
    order: 12
    tolerance: 0.2 dB
    dc: conducts
    dc_resistance: 80m
  - { touchstone: parts/capacitor.s2p, measured_in: series, connection: across }
  - { model: parts/coil.model.json, line: 2, connection: series }
  - { netlist: parts/filter.cir, subckt: stage, params: { cy: 2n2 } }
converter:
  type: flyback
  frequency: 100k
  output_voltage: 15
  output_current: 0.8
  output_grounded: true
  rectifier:
    resistance: 3.3
    diode_capacitance: 25p
    bulk_capacitor: { capacitance: 68u, resistance: 0.6, inductance: 12n }
  transformer:
    inductance: 600u
    turns_ratio: 6
    leakage: 7u
    resistance: 1.2
    capacitance: 22p
    interwinding_capacitance: 35p
    core_resistance: 40k
  clamp: { resistance: 56k, capacitance: 3.3n }
  y_capacitor: { capacitance: 1.5n, resistance: 0.4, inductance: 8n }
limit: cispr32-b
