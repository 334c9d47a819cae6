# A medium-voltage two-pole motor whose solid shaft carries flux. Its rating, length and outer diameter are those of
# motor M2 in Olivo's thesis (2019, Table 4.1); the rest is not published, and is typical.
format: 1
kind: induction
name: 450 kW two-pole induction motor with a solid shaft
poles: 2
rated_power_w: 450000
supply: {line_voltage_v: 4000, frequency_hz: 60, connection: star}
temperatures: {winding_c: 95, cage_c: 95}
stack_length_mm: 420
air_gap_mm: 2.2
stator:
  outer_diameter_mm: 620
  bore_diameter_mm: 320
  slots: 48
  slot: {opening_width_mm: 11, opening_height_mm: 4, wedge_height_mm: 0,
    top_width_mm: 11, bottom_width_mm: 11, body_height_mm: 62}
  steel: M400-50A
  stacking_factor: 0.96
  winding: {layers: 2, turns_per_coil: 8, coil_pitch_slots: 19}
rotor:
  slots: 40
  slot:
    opening_width_mm: 3
    opening_height_mm: 2
    sections:
      - {height_mm: 32, top_width_mm: 8, bottom_width_mm: 8}
  shaft_diameter_mm: 170
  solid_shaft: {conductivity_s_per_m: 6.5e+6}
  inertia_kgm2: 3.6
  friction_nm: 2
  windage_nm: 14
  steel: M400-50A
  stacking_factor: 0.96
  cage:
    material: copper
    end_ring: {height_mm: 40, inner_diameter_mm: 230, outer_diameter_mm: 312}
