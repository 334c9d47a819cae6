# yaml-language-server: $schema=../schemas/campaign.schema.json
# A map for each of eight rotors from a Latin hypercube, cold and hot.
#   pullin run examples/sweep-maps.yaml
format: 1
kind: map
machine: motor-4kw.yaml
set: {mesh: draft}
sample:
  count: 8
  seed: 1
  ranges:
    rotor.bridge_mm: {from: 0.6, to: 1.2}
    rotor.cage.end_ring.height_mm: {from: 10, to: 24}
grid:
  temperature_c: [20, 120]
  inertia_kgm2: [0.04, 0.08, 0.16]
