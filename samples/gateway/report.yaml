# A made-up cellular and 2x2 Wi-Fi gateway. Its 40 modes come from the engineer's workbook.
lab: ../labs/fir/lab.yaml
report:
  number: FIR-26-0102
  received: 2026-04-07
  tested: 2026-04-08 to 2026-04-15
  prepared_by: {name: A. Sample, title: RF Engineer}
  approved_by: {name: B. Sample, title: Laboratory Manager}
  reviewed_by: {name: C. Sample, title: Senior Engineer}
client: {name: Example Devices Ltd, address: "1 Example Road, Sampletown"}
eut:
  model: GW-400
  description: Industrial gateway with cellular, 2x2 Wi-Fi and Bluetooth
  serial: "0012"
  fcc_id: 2AXXX-GW400
  hardware_version: "1.10"
standards: {fcc: mpe, eu: reference-levels}
exposure: {distance: 25 cm}
radios: {file: powers.xlsx, sheet: Tune-up}
simultaneous:
  - [Cellular, Wi-Fi 2.4 GHz]
  - [Cellular, Wi-Fi 5 GHz, Bluetooth]
  - [Wi-Fi 2.4 GHz, Wi-Fi 5 GHz]
