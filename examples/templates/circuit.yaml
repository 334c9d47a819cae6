# pullin map
# A line-start reluctance motor by its two-axis circuit. Every key ends in its unit.
format: 1
kind: circuit
name: My motor
poles: 4
rated_power_w: 1500                  # at the shaft; only efficiency and losses need it
supply:
  line_voltage_v: 400                # RMS, line to line
  frequency_hz: 50
  connection: star                   # or delta
rotor:
  inertia_kgm2: 0.006                # the rotor alone
circuit:                             # of one winding, with the cage referred to the stator
  stator_resistance_ohm: 3.6
  stator_leakage_h: 0.014
  # d is the axis of higher inductance.
  d: {magnetising_h: 0.33, cage_resistance_ohm: 3.4, cage_leakage_h: 0.016}
  q: {magnetising_h: 0.045, cage_resistance_ohm: 3.0, cage_leakage_h: 0.012}
