# pullin rated
# A cage induction motor by its equivalent circuit. Every key ends in its unit.
format: 1
kind: induction_circuit
name: My induction motor
poles: 4
rated_power_w: 3000                  # at the shaft
supply:
  line_voltage_v: 400                # RMS, line to line
  frequency_hz: 50
  connection: delta                  # or star
rotor:
  inertia_kgm2: 0.009                # the rotor alone
circuit:                             # of one winding, with the cage referred to the stator
  stator_resistance_ohm: 7.2
  stator_leakage_h: 0.022
  magnetising_h: 0.62
  iron_resistance_ohm: 4000          # leave it out for no iron loss
  cages:                             # a second line makes a double cage
    - {resistance_ohm: 6.7, leakage_h: 0.024}
