# A portable RFID reader with Bluetooth LE, with nerve stimulation and thresholds supplied by the
# lab. The figures are those of a public report, except the measured fields, which are illustrative.
# The laboratory and the device are made up.
lab: ../labs/dogwood/lab.yaml
report:
  number: DW-220001-W08
  date: 2022-08-04
  received: 2022-06-20
  tested: 2022-07-04 to 2022-08-04
  prepared_by: {name: A. Sample, title: RF Engineer}
  approved_by: {name: B. Sample, title: Laboratory Manager}
client: {name: Example Readers GmbH, address: "Beispielweg 4, 00000 Musterstadt, Germany"}
eut:
  model: RW-4 Mini
  description: RFID reader and writer module with Bluetooth LE
  serial: "2022000001"
  hardware_version: B
  software_version: "1.08"
  fcc_id: 2AXXX-RW4
  ic: 00000-RW4
  power_supply: 5 V DC
  sample_status: production
standards: {fcc: sar-based, ised-5: sar-exemption}
exposure: {distance: < 5 mm}
conventions: {field_strength_constant: 104.7}
radios:
  - name: RFID LF
    frequency: 125 kHz
    field_strength: -26.59 dBuV/m at 300 m
    tolerance: 1 dB
    threshold: {power: 1807.34 mW, citation: TCB Workshop of 27 April 2022.}
    measured: {e_field: 9.5 V/m, h_field: 21 A/m, source: "Illustrative values, not a measurement"}
  - name: RFID HF
    frequency: 13.56 MHz
    field_strength: 32.80 dBuV/m at 30 m
    tolerance: 1 dB
    threshold: {power: 413.86 mW, citation: TCB Workshop of 27 April 2022.}
  - name: BLE
    frequency: 2402 MHz
    power: -2.25 dBm
    tolerance: 1 dB
    gain: 2.8 dBi
simultaneous:
  - [RFID LF, BLE]
  - [RFID HF, BLE]
testing:
  climate: {temperature: 15 °C to 35 °C, humidity: 30 % to 75 %, pressure: 86 kPa to 106 kPa}
  setup: The reader polled without pause at 125 kHz. Each probe was moved over every face of the
    module, in contact with it, and the highest reading was kept.
  photos:
    - {file: magnetic.svg, caption: Magnetic field at 0 cm (drawing)}
    - {file: electric.svg, caption: Electric field at 0 cm (drawing)}
  support_equipment:
    - {name: RFID tag, model: 125 kHz, manufacturer: Example Readers GmbH}
    - {name: Laptop, model: L-1, manufacturer: Example Computers, serial: E0001}
  equipment:
    - {name: Magnetic field meter, manufacturer: Example Instruments, model: HM-1, serial: E0002,
       calibrated: 2020-11, calibration_due: 2022-11}
    - {name: Electric field meter, manufacturer: Example Instruments, model: EM-1, serial: E0003,
       calibrated: 2021-03, calibration_due: 2023-03}
  uncertainty:
    - {quantity: Magnetic field, range: 10 kHz to 400 kHz, expanded: ± 28.147 %}
    - {quantity: Electric field, range: 100 kHz to 1 MHz, expanded: ± 28.467 %}
  performed:
    - {method: nerve-stimulation, by: A. Sample, date: 2022-07-04}
    - {method: sar-based, by: A. Sample, date: 2022-08-04}
    - {method: sar-exemption, by: A. Sample, date: 2022-08-04}
accept:
  - {code: available-power-unknown, reason: The loop antennas have no connector.}
  - {code: threshold-supplied, reason: Checked against the laboratory's copy of the presentation.}
  - {code: input-unused, reason: The fields were measured for nerve stimulation under RSS-102.}
