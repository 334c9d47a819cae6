# pullin rated
# A cage induction motor by its cross-section. Every key ends in its unit.
format: 1
kind: induction
name: My induction motor
poles: 4
rated_power_w: 3000                  # at the shaft
supply:
  line_voltage_v: 400                # RMS, line to line
  frequency_hz: 50
  connection: delta                  # or star
temperatures: {winding_c: 95, cage_c: 95}
stack_length_mm: 112
air_gap_mm: 0.35
stator:
  outer_diameter_mm: 160
  bore_diameter_mm: 99
  slots: 36
  slot: {opening_width_mm: 2.5, opening_height_mm: 0.5, wedge_height_mm: 1.2,
    top_width_mm: 4.25, bottom_width_mm: 6.4, body_height_mm: 12.6}
  steel: M400-50A                    # a grade, or the path of a B(H) table
  stacking_factor: 0.95
  winding: {layers: 1, turns_per_coil: 58, fill_factor: 0.45}
rotor:
  slots: 28
  slot:
    opening_width_mm: 1.5            # 0 closes the slot
    opening_height_mm: 0.5
    sections:                        # from the opening towards the shaft
      - {height_mm: 2, bottom_width_mm: 4.75}
      - {height_mm: 14.5, bottom_width_mm: 1.5}
  skew_deg: 10                       # mechanical; here one stator slot pitch
  shaft_diameter_mm: 30
  inertia_kgm2: 0.009                # the rotor alone
  friction_nm: 0.08
  steel: M400-50A
  stacking_factor: 0.95
  cage:
    end_ring: {height_mm: 6.5, inner_diameter_mm: 67, outer_diameter_mm: 97}
