version: 1
supply: { dc: 12 }
lisn: { netlist: parts/bench.cir, subckt: lisn, params: { coil: 50u }, terminated: true, correction: none }
filter: { model: parts/coil.model.json }
converter: { netlist: parts/bench.cir, subckt: tone, period: 1u, params: { rload: 20 } }
receiver: { from: 500k, to: 2M }
limit: parts/limit.csv
