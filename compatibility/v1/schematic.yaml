version: 1
supply: { dc: 12 }
converter:
  netlist: parts/board.net
  source: Vin
  chassis: case
  chassis_capacitance: { sw: 20p, 0: 100p, 'x1:mid': 2p }
