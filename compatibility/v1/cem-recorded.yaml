version: 1
supply: { dc: 800 }
converter:
  type: cem
  topology: three-phase
  frequency: 20k
  waveform: parts/legs.csv
  trace: [CH1, CH2, 3]
  baseplate_capacitance: { line1: 80p, switch_node: 120p, line2: 0 }
