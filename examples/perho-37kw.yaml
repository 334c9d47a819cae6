# The 37 kW double-cage motor of Perho's thesis (2002, Tables 1 and 2), cold. Each stator slot's round bottom is
# replaced by a longer trapezoid of the same area.
# Assumed, since the thesis does not give them: 48 turns a winding (single layer, full pitch), which puts 0.83 T in
# the gap; the steel; the rings; the inertia.
format: 1
kind: induction
name: Perho's 37 kW double-cage motor
poles: 4
rated_power_w: 37000
supply: {line_voltage_v: 380, frequency_hz: 50, connection: star}
stack_length_mm: 248
air_gap_mm: 0.8
stator:
  outer_diameter_mm: 310
  bore_diameter_mm: 200
  slots: 48
  slot: {opening_width_mm: 3.5, opening_height_mm: 1, wedge_height_mm: 1,
    top_width_mm: 6.5, bottom_width_mm: 9.2, body_height_mm: 20.9}
  steel: M530-65A
  stacking_factor: 0.98
  winding: {layers: 1, turns_per_coil: 12, parallel_paths: 2}
rotor:
  slots: 40
  slot:
    opening_width_mm: 0
    opening_height_mm: 0.7
    sections:
      - {height_mm: 5.73, bottom_width_mm: 2.5, sides: round}
      - {height_mm: 7, bottom_width_mm: 2.5}
      - {height_mm: 2.62, bottom_width_mm: 5.8, sides: round}
      - {height_mm: 17.8, bottom_width_mm: 3.1}
      - {height_mm: 1.55, bottom_width_mm: 0, sides: round}
  shaft_diameter_mm: 70
  inertia_kgm2: 0.3
  steel: M530-65A
  stacking_factor: 0.98
  cage:
    end_ring: {height_mm: 18, inner_diameter_mm: 120, outer_diameter_mm: 196}
