# A made-up Bluetooth LE wristband for the USA, Canada and the EU. Its draft shows the findings for
# the unconfirmed rules, which the lab must check before it can issue.
lab: ../labs/fir/lab.yaml
report:
  number: FIR-26-0101
  received: 2026-03-02
  tested: 2026-03-04
  prepared_by: {name: A. Sample, title: RF Engineer}
  approved_by: {name: B. Sample, title: Laboratory Manager}
client: {name: Example Devices Ltd, address: "1 Example Road, Sampletown"}
eut:
  model: WB-1
  description: Fitness wristband with Bluetooth LE
  serial: "0007"
  fcc_id: 2AXXX-WB1
  ic: 00000-WB1
standards: {fcc-v06: auto, ised-6: auto, eu: auto}
exposure: {distance: < 5 mm, body: limb}
radios:
  - name: BLE
    frequency: 2402-2480 MHz
    gain: -1.2 dBi
    modes:
      - {name: 1 Mbit/s, tune_up: 3 ± 1 dBm, power: 3.42 dBm}
      - {name: 2 Mbit/s, tune_up: 2.5 ± 1 dBm, power: 2.87 dBm}
