version: 1
supply: { dc: 600 }
lisn:
  termination:
    inductance: 51u
    inboard_capacitance: 220n
    inboard_resistance: 50
    outboard_capacitance: 7u
    outboard_resistance: 4
    jumper_inductance: 330n
    jumper_capacitance: 15p
    inboard_parasitic: 52p
    outboard_parasitic: 14p
converter:
  type: cem
  topology: h-bridge
  unipolar: true
  frequency: 100k
  edge_time: 30n
  modulation: 0.7
  output_frequency: 1k
  skew: 5n
  baseplate_capacitance: { line1: 190p, switch_node: [250p, 260p], line2: 100p }
  heat_sink: { resistance: 2, inductance: 60n, capacitance: 300p }
  link_capacitance: 400u
  output:
    inductance: 53u
    inboard_capacitance: 2n
    inboard_resistance: 20
    outboard_capacitance: 3n
    outboard_resistance: 30
    jumper_inductance: 250n
    jumper_capacitance: 13p
    inboard_parasitic: 44p
    outboard_parasitic: 21p
limit: mil-std-461-ce102-440v
