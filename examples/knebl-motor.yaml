# yaml-language-server: $schema=../schemas/machine.schema.json
# An inverter-fed reluctance motor with no cage, for `pullin fluxmap`. Diameters, length, gap, slots and poles are those
# of Table 1 in Knebl et al., "Synchronous Reluctance Motor Analytical Model Cross-saturation and Magnetization
# Analysis". The paper gives no more, so the slots, the winding, the steel and the barriers are assumed.
format: 1
kind: geometry
name: 36-slot four-pole reluctance motor, after Knebl et al.
poles: 4
supply: {line_voltage_v: 400, frequency_hz: 150, connection: star}
stack_length_mm: 40
air_gap_mm: 0.3
stator:
  outer_diameter_mm: 200
  bore_diameter_mm: 125
  slots: 36
  slot: {opening_width_mm: 2.5, opening_height_mm: 0.8, wedge_height_mm: 1.2,
    top_width_mm: 5.4, bottom_width_mm: 8.4, body_height_mm: 17}
  steel: M400-50A
  stacking_factor: 0.97
  winding: {layers: 1, turns_per_coil: 36}
rotor:
  shape: fluid
  shaft_diameter_mm: 40
  inertia_kgm2: 0.005
  steel: M400-50A
  stacking_factor: 0.97
  bridge_mm: 0.5
  layout: {barrier_count: 3, insulation: 0.4, fill: 0}
  cage: {end_ring: ideal}
