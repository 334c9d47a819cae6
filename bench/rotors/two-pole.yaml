format: 1
kind: geometry
name: Two poles, three ribbed barriers and a cap
poles: 2
supply: {line_voltage_v: 400, frequency_hz: 50, connection: star}
stack_length_mm: 100
air_gap_mm: 0.45
stator:
  outer_diameter_mm: 160
  bore_diameter_mm: 88
  slots: 24
  slot: {opening_width_mm: 2.5, opening_height_mm: 0.8, wedge_height_mm: 1.2,
    top_width_mm: 6.8, bottom_width_mm: 10, body_height_mm: 13}
  steel: M400-50A
  winding: {layers: 2, turns_per_coil: 26, coil_pitch_slots: 10}
rotor:
  shape: fluid
  shaft_diameter_mm: 24
  inertia_kgm2: 0.004
  steel: M400-50A
  bridge_mm: 0.8
  layout: {barrier_count: 3, insulation: 0.35, cap: 0.22, rib_mm: 0.8}
  cage: {conductivity_s_per_m: 12000000, end_ring: ideal}
