# yaml-language-server: $schema=../schemas/machine.schema.json
# A RECONSTRUCTION of Motor III in Rituper's thesis on line-start synchronous reluctance machines (2025).
# From the thesis: diameters, length, gap, slots, turns, resistance, steels, inertia, the number of barriers, the ribs
# and the part-filled inner barrier. Assumed, and not fitted to its results: every slot, barrier and ring dimension,
# the friction and the temperatures.
format: 1
kind: geometry
name: Rituper's Motor III (reconstruction)
poles: 4
supply: {line_voltage_v: 140, frequency_hz: 50, connection: star}
temperatures: {winding_c: 60, cage_c: 60}
stack_length_mm: 40
air_gap_mm: 0.42
stator:
  outer_diameter_mm: 135
  bore_diameter_mm: 80
  slots: 36
  slot: {opening_width_mm: 2.2, opening_height_mm: 0.6, wedge_height_mm: 0.9,
    top_width_mm: 3.8, bottom_width_mm: 5.9, body_height_mm: 12.5}
  steel: M250-35A
  stacking_factor: 0.96
  winding: {layers: 1, turns_per_coil: 42, phase_resistance_ohm: 2.23}
rotor:
  shape: fluid
  shaft_diameter_mm: 20
  inertia_kgm2: 0.00115
  friction_nm: 0.03
  steel: M800-50A
  stacking_factor: 0.97
  bridge_mm: 0.6
  barriers:
    - {radius_mm: 14, thickness_mm: 3, fill: 0.7, rib_mm: 1.2}
    - {radius_mm: 20, thickness_mm: 2.8}
    - {radius_mm: 25.8, thickness_mm: 2.6}
    - {radius_mm: 31.4, thickness_mm: 2.4}
  cage:
    end_ring: {height_mm: 10, inner_diameter_mm: 38}
