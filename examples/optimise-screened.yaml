# yaml-language-server: $schema=../schemas/campaign.schema.json
# Pull-in against the aluminium that it takes. Of every four offspring, FE gets the one that the quick model favours.
format: 1
kind: optimise
machine: motor-4kw-scaled.yaml
variables:
  rotor.shape: [fluid, circular, segmented]
  rotor.layout.barrier_count: {from: 2, to: 4}
  rotor.layout.insulation: {from: 0.25, to: 0.6}
  rotor.layout.cap: {from: 0.1, to: 0.5}
  rotor.layout.end_shift: {from: -0.8, to: 0.8}
  rotor.cage.end_ring.height_mm: {from: 10, to: 24, step: 1}
objectives:
  - {maximise: critical_torque_nm, inertia_kgm2: 0.06, reference: 20}
  - {minimise: cage_mass_kg, reference: 4}
constraints:
  - {quantity: least_iron_mm, at_least: 2}
  - {quantity: pull_out_torque_nm, at_least: 50}
screening: {offspring_per_design: 4}
population: 8
stop: {generations: 5}
search: {switch_angles_deg: [0], tolerance: 0.03}
final: {designs: 0}
