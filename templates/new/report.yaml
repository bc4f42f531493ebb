# One RF exposure report. Replace the example values; every physical value needs its unit.
#   rfreport check report.yaml              results and findings
#   rfreport build report.yaml              a draft PDF
#   rfreport issue report.yaml --key me.p12 the signed release
format: 1
lab: lab.yaml

report:
  number: RF-0001
  # date: 2025-03-14               # of issue; without it, the day on which you issue
  received: TODAY
  tested: TODAY                # or a range: 2025-03-10 to 2025-03-12
  prepared_by: {name: A. Sample, title: RF Engineer}
  approved_by: {name: B. Sample, title: Lab Manager}

client:
  name: Example Devices Ltd
  address: 1 Example Road, Sampletown

eut:
  model: GW-100
  description: Wireless gateway
  serial: "0012"
  fcc_id: 2AXXX-GW100
  # photos:
  #   - {file: front.jpg, caption: Front}

standards:                          # each with a method, or auto
  fcc: auto
  # ised-6: auto                    # see rfreport rules for these
  # eu: auto

exposure:
  distance: 20 cm                   # or < 5 mm
  population: general               # or occupational
  body: head-and-trunk              # or limb, implant

radios:                             # or a table beside this file: radios: powers.xlsx
  - name: WLAN
    gain: 2.7 dBi                   # a key on the radio is the default for its modes
    modes:                          # the modes of one radio never transmit together
      - {name: 802.11b, frequency: 2412-2462 MHz, tune_up: 18 ± 1.5 dBm, power: 19.21 dBm}
      - {name: 802.11a, frequency: 5180-5240 MHz, power: 16.43 dBm, tolerance: 1 dB}
  - name: Bluetooth LE
    frequency: 2402-2480 MHz
    tune_up: 4 ± 1 dBm
    gain: 1.5 dBi

simultaneous:                       # the radios that transmit together; [] if none do
  - [WLAN, Bluetooth LE]
