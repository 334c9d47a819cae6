# pullin run
# A search for the rotors that start the most load for their aluminium. It is set to take seconds.
format: 1
kind: optimise
machine: motor.yaml
variables:                           # keys of the machine file; a dxf rotor has no layout to vary
  rotor.layout.cap: {from: 0.15, to: 0.4}
  rotor.cage.end_ring.height_mm: {from: 8, to: 20, step: 1}
objectives:
  - {maximise: critical_torque_nm, inertia_kgm2: 0.04}
  - {minimise: cage_mass_kg}
constraints:
  - {quantity: least_iron_mm, at_least: 2}
population: 4                        # 16 or more for a real search
stop: {generations: 1}               # and {generations: 30, time: 8h}
search: {mesh: draft, switch_angles_deg: [0], tolerance: 0.05}
final: {designs: 0}                  # how many of the front to judge again, on a fine mesh at every angle
