# A 12 V to 5 V buck behind a filter that is known by its (synthetic) S-parameters
version: 1
supply: { dc: 12 }
lisn: cispr25
filter:
  touchstone: single-stage.s4p
  # The lines are found from the data. To give them, supply side first: lines: '1-3,2-4'
converter:
  type: buck
  frequency: 400k
  output_voltage: 5
  output_current: 2
  chassis_capacitance: { switch_node: 5p }
receiver: { from: 150k, to: 30M }
limit: cispr25-5
