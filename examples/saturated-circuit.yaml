# yaml-language-server: $schema=../schemas/machine.schema.json
# A circuit that saturates by a flux map. The map is computed from the law that Hinkkanen et al. (2017) fitted to a
# 6.7 kW reluctance motor, with motulator's coefficients. That motor has no cage: this one's, and the leakage, are assumed.
format: 1
kind: circuit
name: 6.7 kW reluctance motor with a flux map
poles: 4
rated_power_w: 6700
supply: {line_voltage_v: 370, frequency_hz: 105.8, connection: star}
rotor: {inertia_kgm2: 0.015}
circuit:
  stator_resistance_ohm: 0.54
  stator_leakage_h: 0.0015
  d: {magnetising_h: 0.04, cage_resistance_ohm: 0.6, cage_leakage_h: 0.0015}
  q: {magnetising_h: 0.0047, cage_resistance_ohm: 0.6, cage_leakage_h: 0.0015}
  flux_map: saturated-circuit.csv
