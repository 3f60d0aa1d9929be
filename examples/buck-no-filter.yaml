# The same buck without a filter
version: 1
supply: { dc: 12 }
lisn: cispr25
converter:
  type: buck
  frequency: 400k
  output_voltage: 5
  output_current: 2
  chassis_capacitance: { switch_node: 5p }
receiver: { from: 150k, to: 30M }
limit: cispr25-5
