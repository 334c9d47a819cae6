# The 15 kW single-cage motor of Perho's thesis (2002, Tables 1 and 2), cold. Each stator slot's round bottom is
# replaced by a longer trapezoid of the same area.
# Assumed, since the thesis does not give them: 150 turns a winding (single layer, full pitch), which puts 0.81 T in
# the gap; the steel; cast bars that fill the openings; the rings; the inertia.
format: 1
kind: induction
name: Perho's 15 kW single-cage motor
poles: 4
rated_power_w: 15000
supply: {line_voltage_v: 380, frequency_hz: 50, connection: delta}
stack_length_mm: 194
air_gap_mm: 0.45
stator:
  outer_diameter_mm: 235
  bore_diameter_mm: 145
  slots: 36
  slot: {opening_width_mm: 3.5, opening_height_mm: 1.3, wedge_height_mm: 0.85,
    top_width_mm: 5.5, bottom_width_mm: 8.4, body_height_mm: 16.9}
  steel: M530-65A
  stacking_factor: 0.98
  winding: {layers: 1, turns_per_coil: 50, parallel_paths: 2}
rotor:
  slots: 34
  slot:
    opening_width_mm: 1.5
    opening_height_mm: 2.47
    opening_fill: conductor
    sections:
      - {height_mm: 2.28, bottom_width_mm: 4.8, sides: round}
      - {height_mm: 18, bottom_width_mm: 1.5}
      - {height_mm: 0.75, bottom_width_mm: 0, sides: round}
  shaft_diameter_mm: 53
  inertia_kgm2: 0.07
  steel: M530-65A
  stacking_factor: 0.98
  cage:
    end_ring: {height_mm: 14, inner_diameter_mm: 90, outer_diameter_mm: 141}
