# yaml-language-server: $schema=../schemas/campaign.schema.json
# An induction motor's rotor slot: efficiency against the constant load that it runs up.
format: 1
kind: optimise
machine: induction-3kw.yaml
load_law: constant
variables:
  rotor.slot.sections.0.bottom_width_mm: {from: 3.5, to: 5.5}
  rotor.slot.sections.1.height_mm: {from: 10, to: 17}
objectives:
  - {maximise: efficiency_percent}
  - {maximise: critical_torque_nm, inertia_kgm2: 0.03}
constraints:
  - {quantity: power_factor, at_least: 0.7}
  - {quantity: locked_rotor_current_a, at_most: 50}
population: 5
stop: {generations: 2}
final: {designs: 2, mesh: standard}
