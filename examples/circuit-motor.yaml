# yaml-language-server: $schema=../schemas/machine.schema.json
# A motor known by its two-axis circuit alone. It needs no field solve, and has no saturation or slot harmonics.
format: 1
kind: circuit
name: 1.5 kW reluctance motor, two-axis circuit
poles: 4
rated_power_w: 1500
supply: {line_voltage_v: 400, frequency_hz: 50, connection: star}
rotor: {inertia_kgm2: 0.006}
circuit:
  stator_resistance_ohm: 3.6
  stator_leakage_h: 0.014
  d: {magnetising_h: 0.33, cage_resistance_ohm: 3.4, cage_leakage_h: 0.016}
  q: {magnetising_h: 0.045, cage_resistance_ohm: 3.0, cage_leakage_h: 0.012}
