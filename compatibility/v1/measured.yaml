version: 1
supply: { dc: 24 }
lisn: cispr16-50uh
converter:
  type: measured
  cm: { spectrum: parts/cm.csv, trace: Peak, impedance: parts/cm.s1p }
  dm: { waveform: parts/dm.csv, trace: CH3, impedance: parts/dm.s1p }
  line1: { spectrum: parts/line1.csv, trace: 1 }
  line2: { waveform: parts/line2.csv, trace: CH2 }
