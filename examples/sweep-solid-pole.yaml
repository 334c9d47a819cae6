# yaml-language-server: $schema=../schemas/campaign.schema.json
# What a weaker grid and the discharge resistor do to the load that a solid-pole motor pulls into step.
#   pullin run examples/sweep-solid-pole.yaml
format: 1
kind: map
machine: solid-pole-17mw.yaml
grid:
  start.grid.inductance_h: [0.0005, 0.002]
  field.discharge_resistance_ratio: [5, 20]
  inertia_kgm2: [3000, 6000]
