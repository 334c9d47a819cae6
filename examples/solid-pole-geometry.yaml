# A solid-pole motor of the rating, air-gap diameter and length of Olivo's 17.5 MW motor (2019, Table 8.3).
# Every other dimension and the steel are assumed, so its parameters are not those of his tables.
format: 1
kind: solid_pole
name: 17.5 MW solid-pole motor, from its drawing
poles: 4
rated_power_w: 17500000
rated: {line_voltage_v: 11000, current_a: 1046, frequency_hz: 50}
supply: {line_voltage_v: 11000, frequency_hz: 50, connection: star}
start:
  grid: {inductance_h: 0.001}
rotor: {inertia_kgm2: 2500, friction_nm: 200, windage_nm: 500}
field: {discharge_resistance_ratio: 10, excitation_pu: 2.9}
geometry:
  stack_length_mm: 1800
  air_gap_mm: 12
  stator:
    outer_diameter_mm: 1900
    bore_diameter_mm: 1192
    slots: 72
    slot: {opening_width_mm: 20, opening_height_mm: 8, wedge_height_mm: 0,
      top_width_mm: 20, bottom_width_mm: 20, body_height_mm: 110}
    steel: M400-50A
    winding: {layers: 2, turns_per_coil: 3, coil_pitch_slots: 15, parallel_paths: 2, fill_factor: 0.5}
  pole:
    shoe_width_mm: 620
    shoe_height_mm: 125
    shoe_radius_mm: 540
    body_width_mm: 400
    body_height_mm: 215
    steel:
      name: Forged carbon steel
      h_a_per_m: [500, 1000, 2000, 4000, 8000, 20000, 50000, 150000]
      b_t: [0.5, 1.0, 1.35, 1.55, 1.7, 1.9, 2.05, 2.22]
    grooves: {pitch_mm: 12, width_mm: 3, depth_mm: 10}
  field_coil: {turns: 34, width_mm: 60, thickness_mm: 4.6, insulation_mm: 0.4}
