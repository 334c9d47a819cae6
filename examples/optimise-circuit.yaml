# yaml-language-server: $schema=../schemas/campaign.schema.json
# The cage resistance of a circuit motor: pull-in against the current at standstill. It takes a second or two.
format: 1
kind: optimise
machine: circuit-motor.yaml
variables:
  circuit.q.cage_resistance_ohm: {from: 2, to: 6}
objectives:
  - {maximise: critical_torque_nm, inertia_kgm2: 0.02}
  - {minimise: locked_rotor_current_a}
population: 4
stop: {generations: 2}
final: {designs: 0}
