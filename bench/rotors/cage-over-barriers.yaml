format: 1
kind: geometry
name: Four poles, a drop-bar cage over two empty barriers
poles: 4
supply: {line_voltage_v: 400, frequency_hz: 50, connection: star}
stack_length_mm: 130
air_gap_mm: 0.35
stator:
  outer_diameter_mm: 170
  bore_diameter_mm: 104
  slots: 36
  slot: {opening_width_mm: 2.2, opening_height_mm: 0.7, wedge_height_mm: 1,
    top_width_mm: 4.8, bottom_width_mm: 7.3, body_height_mm: 15}
  steel: M400-50A
  winding: {layers: 1, turns_per_coil: 42, end_leakage_h: 0.0037}
rotor:
  shape: fluid
  shaft_diameter_mm: 32
  inertia_kgm2: 0.01
  steel: M400-50A
  bridge_mm: 0.5
  layout: {barrier_count: 2, insulation: 0.4, fill: 0, bar_ring: {per_pole: 7, width: 0.48, elongation: 2}}
  cage: {conductivity_s_per_m: 22000000, end_ring: ideal}
