# yaml-language-server: $schema=../schemas/campaign.schema.json
# A taste of an optimisation in under a minute: pull-in against the aluminium that it takes.
format: 1
kind: optimise
machine: motor-4kw-scaled.yaml
variables:
  rotor.layout.cap: {from: 0.15, to: 0.4}
  rotor.cage.end_ring.height_mm: {from: 8, to: 20, step: 1}
objectives:
  - {maximise: critical_torque_nm, inertia_kgm2: 0.04}
  - {minimise: cage_mass_kg}
constraints:
  - {quantity: least_iron_mm, at_least: 2.5}
population: 5
stop: {generations: 2}
search: {switch_angles_deg: [0], tolerance: 0.03}
final: {designs: 2, mesh: standard, switch_angles_deg: [0], tolerance: 0.03}
