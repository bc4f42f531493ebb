# Numbers that others calculated and published, with the inputs that they used.
# Each case has one standard. `expect` maps a radio or group to fields of check --json.
cases:
  - source: Elite report 2302027-03, 8.1
    input:
      standards: {fcc: mpe}
      exposure: {distance: 20 cm}
      radios:
        - {name: NFC, frequency: 13.56 MHz, field_strength: 77.9 dBuV/m at 3 m}
        - {name: LoRa, frequency: 903 MHz, field_strength: 114.6 dBuV/m at 3 m}
    expect:
      NFC: {value: 0.00083, limit: 0.97893, ratio: 0.000845806}
      LoRa: {value: 0.01721, limit: 0.60200, ratio: 0.028592009}
      NFC + LoRa: {sum: 0.029437815}

  - source: Elite report 2302027-03, 8.2 (its LoRa limit is for 902 MHz)
    input:
      standards: {ised-5: reference-levels}
      exposure: {distance: 20 cm}
      radios:
        - {name: NFC, frequency: 13.56 MHz, field_strength: 77.9 dBuV/m at 3 m}
        - {name: LoRa, frequency: 902-928 MHz, field_strength: 114.6 dBuV/m at 3 m}
    expect:
      NFC: {value: 0.00828, limit: 2.00000, ratio: 0.00414}
      LoRa: {value: 0.17212, ratio: 0.06282}
      NFC + LoRa: {sum: 0.06696}

  # The report gives this limit as 1.4 W.
  - source: CETECOM report EMC_EZLOI_010_23001, 5.1
    input:
      standards: {ised-5: eirp-exemption}
      exposure: {distance: 20 cm}
      radios: [{name: Z-Wave, frequency: 908.4 MHz, field_strength: 90.49 dBuV/m at 3 m}]
    expect:
      Z-Wave: {limit: 1.4e3}

  - source: DEKRA report 4282ERM.003A2, Table 2 (its limit is for 928 MHz)
    input:
      standards: {fcc: mpe-based}
      exposure: {distance: 20 cm}
      radios: [{name: LoRa, frequency: 928 MHz, power: 13.75 dBm, gain: 0.75 dBi}]
    expect:
      LoRa: {value: 17.18, limit: 475.14}

  - source: Element report for FCC ID WP5TWN4F18, Tables 14 and 15
    input:
      standards: {ised-5: sar-exemption}
      exposure: {distance: < 5 mm}
      conventions: {field_strength_constant: 104.7}
      simultaneous: []
      radios:
        - {name: RFID, frequency: 13.56 MHz, field_strength: 32.80 dBuV/m at 30 m, tolerance: 1 dB}
        - {name: BLE, frequency: 2402 MHz, power: -2.25 dBm, tolerance: 1 dB, gain: 2.8 dBi}
    expect:
      RFID: {value: 0.00007, limit: 71.00}
      BLE: {value: 1.43}

  - source: BTL report BTL-FCCP-5-2404T114, 6
    input:
      standards: {fcc: mpe}
      exposure: {distance: 20 cm}
      simultaneous: []
      radios:
        - {name: BT, frequency: 2480 MHz, power: 10.42 dBm, gain: 2.70 dBi}
        - {name: BLE, frequency: 2480 MHz, power: 5.72 dBm, gain: 2.70 dBi}
        - {name: WLAN, frequency: 2442 MHz, power: 19.21 dBm, gain: 2.70 dBi}
        - {name: RLAN, frequency: 5280 MHz, power: 16.43 dBm, gain: 1.76 dBi}
    expect:
      BT: {value: 0.0041}
      BLE: {value: 0.0014}
      WLAN: {value: 0.0309}
      RLAN: {value: 0.0131, limit: 1.0000}

  - source: Exhibit 4304587 of FCC ID XXMJN5189M16
    input:
      standards: {fcc: mpe}
      exposure: {distance: 20 cm}
      radios: [{name: Zigbee, frequency: 2405 MHz, power: 20.37 dBm, gain: 2 dBi}]
    expect:
      Zigbee: {value: 0.034334, max_gain_dbi: 16.64269855}

  - source: Exhibit 944564 of FCC ID RI7UC864G
    input:
      standards: {fcc: mpe}
      exposure: {distance: 20 cm}
      radios: [{name: GPRS, frequency: 824 MHz, power: 32.13 dBm, duty_cycle: 1/4, gain: 3 dBi}]
    expect:
      GPRS: {value: 0.162058, limit: 0.549333333, max_gain_dbi: 8.301657993}

  # The exhibit prints 55.53 with 3.14 for π, so three digits are compared.
  - source: Exhibit 1464794 of FCC ID SWX-M5N
    input:
      standards: {fcc: mpe}
      exposure: {distance: 20 cm}
      radios: [{name: Link, frequency: 5725-5850 MHz, power: 29.88 dBm, gain: 16 dBi}]
    expect:
      Link: {min_distance_cm: 55.5}

  - source: FCC 19-126, Table 1
    input:
      standards: {fcc: sar-based}
      simultaneous: []
      radios:
        - {name: 300 MHz at 0.5 cm, frequency: 300 MHz, distance: 0.5 cm, eirp: 2 mW}
        - {name: 300 MHz at 2 cm, frequency: 300 MHz, distance: 2 cm, eirp: 2 mW}
        - {name: 450 MHz at 1 cm, frequency: 450 MHz, distance: 1 cm, eirp: 2 mW}
        - {name: 450 MHz at 1.5 cm, frequency: 450 MHz, distance: 1.5 cm, eirp: 2 mW}
        - {name: 835 MHz at 0.5 cm, frequency: 835 MHz, distance: 0.5 cm, eirp: 2 mW}
        - {name: 835 MHz at 2 cm, frequency: 835 MHz, distance: 2 cm, eirp: 2 mW}
    expect:
      300 MHz at 0.5 cm: {limit: 39}
      300 MHz at 2 cm: {limit: 110}
      450 MHz at 1 cm: {limit: 44}
      450 MHz at 1.5 cm: {limit: 67}
      835 MHz at 0.5 cm: {limit: 9.2}
      835 MHz at 2 cm: {limit: 66}

  - source: Exhibit 4357055 of FCC ID 2ATVS-F38E-B
    input:
      standards: {fcc-v06: sar-exclusion}
      exposure: {distance: < 5 mm}
      radios: [{name: BT, frequency: 2.402 GHz, power: -1.148 dBm, tune_up: -1 ± 1 dBm, gain: 0 dBi}]
    expect:
      BT: {value: 0.30997, limit: 3.0}
