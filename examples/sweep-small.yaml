# yaml-language-server: $schema=../schemas/campaign.schema.json
# A first campaign, of about 15 s: two rotors on a coarse mesh, at low and at rated voltage.
#   pullin run examples/sweep-small.yaml
#   pullin export sweep-small --output results.csv
format: 1
kind: starts
machine: motor-4kw.yaml
set: {mesh: draft}
grid:
  rotor.bridge_mm: [0.6, 1.2]
  supply.line_voltage_v: [360, 400]
  inertia_kgm2: [0.03, 0.05, 0.08, 0.12, 0.2]
  load_nm: {from: 0, to: 40, step: 2}
