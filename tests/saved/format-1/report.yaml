format: 1
lab: lab.yaml
report:
  number: S-1
  title: RF Exposure Report
  received: 2024-08-26
  tested: 2024-09-02 to 2024-09-03
  order: PO 1
  prepared_by: {name: A. Sample, title: RF Engineer}
  reviewed_by: {name: C. Sample}
  approved_by: {name: B. Sample, title: Lab Manager}
  deviations: None.
  notes: [One note., Another.]
client: {name: Example Devices Ltd, address: 1 Example Road, contact: D. Sample}
manufacturer: {name: Example Works Ltd}
eut:
  model: EX-1
  description: Gateway
  brand: Example
  serial: "0012"
  fcc_id: 2AXXX-EX1
  ic: 00000-EX1
  hardware_version: 1.10
  software_version: 2E3
  power_supply: 5 V DC
  sample_status: production
  condition: Undamaged
  details: {Colour: Grey}
  photos: [{file: magnetic.svg, caption: Drawing}]
standards: {fcc: auto, ised-5: auto}
exposure: {distance: 20 cm, population: general, body: head-and-trunk, antenna_spacing: 3 cm}
antennas:
  - {name: Red, manufacturer: Example Antennas, part_number: EA-1, type: Dipole, connector: SMA,
     gains: [{frequency: 2400-2500 MHz, gain: 2 dBi}]}
radios:
  - name: WLAN
    description: Two chains
    technology: Wi-Fi
    modes:
      - {name: 802.11b, frequency: 2412-2462 MHz, tune_up: 14 ± 1 dBm, power: 14.2 dBm, antenna: Red}
      - {name: 802.11a, band: U-NII-1, modulation: OFDM, channel: 36, frequency: 5180 MHz, power: 12 dBm,
         tolerance: 1 dB, gain: [1 dBi, 0 dBd], combining: correlated, cable_loss: 0.5 dB,
         duty_cycle: 1/2, duty_cycle_basis: Protocol, source: Report 1}
  - name: Sub-GHz
    distance: 25 cm
    tolerance: 0 dB
    modes:
      - {name: EIRP, frequency: 915 MHz, eirp: 10 mW}
      - {name: ERP, frequency: 915 MHz, erp: 5 dBm}
      - {name: Field, frequency: 915 MHz, field_strength: 96 dBuV/m at 3 m}
  - {name: Handset, frequency: 1900 MHz, tune_up: 20 ± 1 dBm, gain: 0 dBi, distance: < 5 mm, body: limb,
     measured: {sar: 0.45 W/kg, source: Report 2}}
simultaneous: [[WLAN, Sub-GHz]]
conventions: {field_strength_constant: 104.7, ground_reflection: false}
testing:
  site: Main site
  climate: {temperature: 22 °C, humidity: 40 %, pressure: 100 kPa}
  setup: On a table.
  support_equipment: [{name: Laptop, model: L-1, manufacturer: Example Computers, serial: E1}]
  equipment: [{name: Meter, serial: E2, calibrated: 2024-01, calibration_due: 2026-01}]
  uncertainty: [{quantity: Power, range: 1 GHz to 6 GHz, expanded: ± 1 dB, coverage_factor: 2}]
  performed: [{method: measured-sar, by: A. Sample, date: 2024-09-02}]
accept: [{code: available-power-unknown, radio: Sub-GHz, reason: Integral antenna.}]
