format: 1
kind: geometry
name: Six poles in delta, two segmented barriers and a cap
poles: 6
supply: {line_voltage_v: 400, frequency_hz: 50, connection: delta}
stack_length_mm: 140
air_gap_mm: 0.35
stator:
  outer_diameter_mm: 200
  bore_diameter_mm: 135
  slots: 36
  slot: {opening_width_mm: 2.4, opening_height_mm: 0.8, wedge_height_mm: 1.2,
    top_width_mm: 6.2, bottom_width_mm: 9, body_height_mm: 16.5}
  steel: M400-50A
  winding: {layers: 2, turns_per_coil: 38, coil_pitch_slots: 5, end_leakage_h: 0.0063}
rotor:
  shape: segmented
  shaft_diameter_mm: 60
  inertia_kgm2: 0.03
  steel: M400-50A
  bridge_mm: 0.7
  layout: {barrier_count: 2, insulation: 0.35, cap: 0.3, iron_taper: 0.6}
  cage: {conductivity_s_per_m: 22000000, end_ring: ideal}
