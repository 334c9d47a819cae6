# yaml-language-server: $schema=../schemas/campaign.schema.json
# When to switch an induction motor from star to delta, for a fan of three sizes.
#   pullin run examples/sweep-induction.yaml
format: 1
kind: starts
machine: induction-circuit.yaml
grid:
  start.star_delta.pause_s: 0.05
  start.star_delta.at_s: [0.5, 1, 2, 4]
  inertia_kgm2: [0.25, 0.5, 1]
  load_nm: [40, 80, 120]
