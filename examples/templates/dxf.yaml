# pullin draw
# A line-start reluctance motor whose rotor comes from CAD. Every key ends in its unit.
format: 1
kind: geometry
name: My motor
poles: 4
rated_power_w: 4000                  # at the shaft; only efficiency and losses need it
supply:
  line_voltage_v: 400                # RMS, line to line
  frequency_hz: 50
  connection: star                   # or delta
temperatures: {winding_c: 75, cage_c: 75}
stack_length_mm: 160
air_gap_mm: 0.4                      # radial
mesh: draft                          # for a first look; standard or fine for an answer
stator:
  outer_diameter_mm: 200
  bore_diameter_mm: 125
  slots: 36                          # a multiple of 3 × poles
  slot:                              # heights run outwards from the bore
    opening_width_mm: 2.2
    opening_height_mm: 0.8
    wedge_height_mm: 1.2
    top_width_mm: 5.6                # the winding fills the trapezoid from here
    bottom_width_mm: 8.6
    body_height_mm: 17.5
  steel: M400-50A                    # a library grade, or the path of a B(H) table: CSV, text or xlsx
  stacking_factor: 0.97
  winding:
    layers: 2
    turns_per_coil: 14
    coil_pitch_slots: 7
    parallel_paths: 1
    # phase_resistance_ohm: 0.9      # both are estimated unless you give measured values
    # end_leakage_h: 0.002
rotor:
  shape: dxf
  # The whole lamination, one pole or half of one, in any unit. Its diameter is the bore less twice the air gap.
  file: rotor.dxf
  # Every hole is taken as cast full, unless its layer or a point inside it says otherwise:
  # layers: {bars: [ALU], air: [EMPTY], ignore: [NOTES]}
  # air_at_mm: [[19, 19]]            # from the rotor's centre
  inertia_kgm2: 0.024                # the rotor alone
  steel: M400-50A
  stacking_factor: 0.97
  cage:
    material: aluminium              # or copper
    end_ring: {height_mm: 16, inner_diameter_mm: 50}
