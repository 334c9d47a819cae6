# pullin starting-curves
# A synchronous motor with solid salient poles, by its per-unit circuit. `standstill` or `geometry` may replace `per_unit`.
format: 1
kind: solid_pole
name: My solid-pole motor
poles: 4
rated: {line_voltage_v: 6600, current_a: 500, frequency_hz: 50}   # the base of every per-unit value
supply: {line_voltage_v: 6600, frequency_hz: 50, connection: star}
start:
  grid: {inductance_h: 0.001}        # of one line; leave it out for a stiff supply
rotor:
  inertia_kgm2: 500                  # the rotor alone
field:
  discharge_resistance_ratio: 10     # the resistor over the winding's DC resistance
  excitation_pu: 2.5                 # field current over that for rated voltage on open circuit
  applied_at_speed_pu: 0.95
per_unit:
  stator_resistance_pu: 0.005
  stator_leakage_pu: 0.14
  d_magnetising_pu: 1.9
  q_magnetising_pu: 1.0
  field_leakage_pu: 0.22
  field_resistance_pu: 0.0015
  table:                             # the poles' eddy currents, as a cage on each axis
    - {speed_pu: 0, r_kd_pu: 0.07, x_kd_pu: 0.09, r_kq_pu: 0.06, x_kq_pu: 0.05}
    - {speed_pu: 0.6, r_kd_pu: 0.05, x_kd_pu: 0.12, r_kq_pu: 0.04, x_kq_pu: 0.08}
    - {speed_pu: 0.95, r_kd_pu: 0.027, x_kd_pu: 0.25, r_kq_pu: 0.021, x_kq_pu: 0.3}
