# A made-up device that does not pass. The link exceeds its limit, and the handset needs SAR testing.
lab: ../labs/fir/lab.yaml
report:
  number: FIR-26-0103
  received: 2026-05-11
  tested: 2026-05-12
  prepared_by: {name: A. Sample, title: RF Engineer}
  approved_by: {name: B. Sample, title: Laboratory Manager}
client: {name: Example Devices Ltd, address: "1 Example Road, Sampletown"}
eut:
  model: PL-5
  description: Point-to-point link with a service handset
  fcc_id: 2AXXX-PL5
standards: {fcc: auto}
exposure: {distance: 20 cm}
radios:
  - name: Link
    frequency: 5725-5850 MHz
    tune_up: 27 ± 1 dBm
    gain: 16 dBi
  - name: Handset
    frequency: 2412-2462 MHz
    tune_up: 14 ± 1 dBm
    gain: 1 dBi
    distance: 10 mm
simultaneous: []
