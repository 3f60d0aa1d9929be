version: 1
supply: { dc: 24 V }
lisn: CISPR25
harness: { length: 20 cm, height: 40 mm, spacing: 5mm, cross_section: 2.5 mm2 }
filter:
  - { x_capacitor: 4.7µF, resistance: 5m, inductance: 1.5n }
  - { cm_choke: 470u, leakage: 1u, resistance: 15 mΩ, capacitance: 12p, core_resistance: 4k7 }
  - { y_capacitor: 10n, resistance: 0.1, inductance: 2n, line: 2 }
  - inductor: 3.3uH
    resistance: 11m
    capacitance: 4p
    core_resistance: 2k
    damping_resistance: 4R7
    damping_inductance: 1.2u
    line: both
  - { damper: 100u, resistance: 0.7, inductance: 9n }
  - harness: { length: 1.5 m, diameter: 0.001 }
converter:
  type: buck
  frequency: 0.5 MHz
  output_voltage: 3.3
  output_current: 1500m
  synchronous: true
  dead_time: 40ns
  spread: { deviation: 25k, rate: 10k, shape: sine }
  gate_resistance: 6.8
  gate_voltage: 12
  loop_inductance: 4n
  switch:
    on_resistance: 12m
    threshold: 2.5
    input_capacitance: 900p
    output_capacitance: 210p
    reverse_capacitance: 18p
    test_voltage: 30
    recovery_time: 16n
  diode: { forward_voltage: 0.45, forward_current: 3, capacitance: 250p, recovery_time: 2n }
  inductor: { inductance: 6.8u, resistance: 21m, capacitance: 7p, core_resistance: 5.6k }
  input_capacitor: { capacitance: 33u, resistance: 6m, inductance: 1.1n }
  output_capacitor: { capacitance: 47u, resistance: 7m, inductance: 1.3n }
  chassis_capacitance: { switch_node: 3p, line1: 41p, line2: 42p, output: 9p }
receiver: { from: 1.5e5, to: 30meg, traces: [line1, CM] }
limit: cispr25-4
simulation: { step: 1/500M, settle: 0.2m }
