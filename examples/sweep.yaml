# yaml-language-server: $schema=../schemas/campaign.schema.json
# 4,536 starts: which loads and inertias does each of nine rotors pull into step?
#   pullin run examples/sweep.yaml --dry-run
format: 1
kind: starts
machine: motor-4kw.yaml
grid:
  rotor.bridge_mm: [0.6, 0.8, 1.2]
  rotor.barriers.1.thickness_mm: [3, 4, 5]
  inertia_kgm2: {from: 0.03, to: 0.5, count: 12, spacing: log}
  load_nm: {from: 0, to: 40, step: 2}
  switch_angle_deg: [0, 90]
