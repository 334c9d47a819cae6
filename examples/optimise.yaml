# yaml-language-server: $schema=../schemas/campaign.schema.json
# Efficiency against pull-in for the 4 kW motor's rotor. docs/optimisation.md walks through it.
format: 1
kind: optimise
machine: motor-4kw-scaled.yaml
variables:
  rotor.shape: [fluid, circular, segmented]
  rotor.layout.barrier_count: {from: 2, to: 4}
  rotor.layout.insulation: {from: 0.25, to: 0.6}
  rotor.layout.cap: {from: 0.1, to: 0.5}
  rotor.layout.end_shift: {from: -0.8, to: 0.8}
  rotor.bridge_mm: {from: 0.5, to: 1.2, step: 0.05}
  rotor.cage.end_ring.height_mm: {from: 10, to: 24, step: 1}
  stator.winding.turns_per_coil: {from: 13, to: 16}
objectives:
  - {maximise: critical_torque_nm, inertia_kgm2: 0.06, reference: 30}
  - {maximise: efficiency_percent, reference: 88}
constraints:
  - {quantity: least_iron_mm, at_least: 2}
  - {quantity: least_conductor_mm, at_least: 1.5}
  - {quantity: stress_mpa, at_most: 200}
  - {quantity: pull_out_torque_nm, at_least: 50}
  - {quantity: least_locked_rotor_torque_nm, at_least: -10} # or the slots can hold the rotor
population: 16
stop: {generations: 10, time: 8h}
final: {designs: 5}
