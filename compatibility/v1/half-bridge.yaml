supply: { dc: 48 }
lisn: mil-std-461
filter: { x_capacitor: 1u }
converter: { type: half-bridge, duty: 0.3 }
