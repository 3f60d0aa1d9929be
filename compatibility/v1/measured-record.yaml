version: 1
supply: { ac: 230 }
lisn: { netlist: parts/bench.cir, correction: parts/loss.csv }
converter: { type: measured, waveform: parts/lines.csv, trace: [CH1, CH2], periodic: true }
