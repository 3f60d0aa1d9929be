# A converter given as a subcircuit, whose exact harmonics are known
version: 1
supply: { dc: 48 }
lisn: cispr25
filter:
  touchstone: single-stage.s4p
  lines: '1-3,2-4'
converter:
  netlist: linear-converter.cir # its pins are line1, line2 and chassis
  subckt: linear_converter
  period: 4u
receiver: { from: 150k, to: 30M }
limit: cispr25-5
