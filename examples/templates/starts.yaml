# pullin run
# One start for each combination of the values under `grid`.
format: 1
kind: starts
machine: motor.yaml
load_law: quadratic                  # or constant or linear; load_table names a curve instead
grid:                                # any number of the machine file may be varied too, by its dotted name
  supply.line_voltage_v: [360, 400]
  inertia_kgm2: [0.03, 0.06, 0.12]   # the total on the shaft
  load_nm: {from: 0, to: 40, step: 10}
