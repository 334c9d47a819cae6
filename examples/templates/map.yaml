# pullin run
# The critical load torque for each combination of the values under `grid`.
format: 1
kind: map
machine: motor.yaml
load_law: quadratic                  # or constant or linear; load_table names a curve instead
switch_angles_deg: [0, 45, 90, 135]  # a load must start at all of these
grid:                                # any number of the machine file may be varied, by its dotted name
  supply.line_voltage_v: [360, 400]
  temperature_c: [20, 120]           # of winding and cage
  inertia_kgm2: [0.03, 0.06, 0.12]   # the total on the shaft
