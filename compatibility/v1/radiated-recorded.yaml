version: 1
supply: { dc: 12 }
converter: { type: boost }
radiated:
  layout: {}
  cross_capacitor: none
  waveform: parts/switching.csv
  trace: [CH1, CH2]
  shunt: 50m
  antenna: { gain: parts/gain.csv, impedance: parts/antenna.s1p, distance: 3 m }
