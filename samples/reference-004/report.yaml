# Four radios whose gains come from antenna tables, against the FCC's power density limit. The
# figures are those of a public report; the laboratory and the device are made up.
lab: ../labs/elm/lab.yaml
report:
  number: ELM-FCC-2404-001
  date: 2024/7/17
  received: 2024/4/24
  tested: 2024/5/9 ~ 2024/6/3
  prepared_by: {name: A. Sample, title: RF Engineer}
  approved_by: {name: B. Sample, title: Laboratory Manager}
client: {name: Example Espresso S.r.l., address: "Via Esempio 5, 00000 Campione, Italy"}
eut:
  model: NW-8
  description: Wireless network device
  fcc_id: 2AXXX-NW8
  sample_status: production
standards: {fcc: mpe}
exposure: {distance: 20 cm}
antennas:
  - name: Red
    manufacturer: Example Antennas
    part_number: EA-1000
    type: Multiband
    connector: RP-SMA
    gains:
      - {frequency: 2400-2480 MHz, gain: 2.7 dBi}
      - {frequency: 5150-5250 MHz, gain: 0.75 dBi}
      - {frequency: 5250-5350 MHz, gain: 0.6 dBi}
      - {frequency: 5470-5725 MHz, gain: 0.42 dBi}
      - {frequency: 5725-5850 MHz, gain: 0.2 dBi}
  - name: Blue
    manufacturer: Example Antennas
    part_number: EA-1000
    type: Multiband
    connector: RP-SMA
    gains:
      - {frequency: 2400-2480 MHz, gain: 2.1 dBi}
      - {frequency: 5150-5250 MHz, gain: 1.74 dBi}
      - {frequency: 5250-5350 MHz, gain: 1.76 dBi}
      - {frequency: 5470-5725 MHz, gain: 1.12 dBi}
      - {frequency: 5725-5850 MHz, gain: -0.37 dBi}
radios:
  - &shared
    name: BT
    frequency: 2480 MHz
    power: 10.42 dBm
    tolerance: 0 dB
    antenna: [Red, Blue]
    combining: alternative
  - {<<: *shared, name: BLE, power: 5.72 dBm}
  - {<<: *shared, name: WLAN 2.4G, frequency: 2442 MHz, power: 19.21 dBm}
  - {<<: *shared, name: RLAN 5G, frequency: 5280 MHz, power: 16.43 dBm}
simultaneous: []
