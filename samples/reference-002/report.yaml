# One band under the FCC's MPE-based exemption, as a third release. The figures are those of a
# public report; the laboratory and the device are made up.
lab: ../labs/cedar/lab.yaml
report:
  number: 7001CED.003
  date: 2024-10-08
  received: 2024-08-26
  tested: 2024-09-02
  reason: The conducted power and the antenna gain are now stated.
  prepared_by: {name: A. Sample, title: RF Engineer}
  approved_by: {name: B. Sample, title: Laboratory Manager}
client: {name: Example Heating Inc., address: "3 Example Avenue, Sampletown, NY 00000"}
manufacturer: {name: Example Heating Inc., address: "3 Example Avenue, Sampletown, NY 00000"}
eut:
  model: RC-3
  brand: Example Heat
  description: Radiator cover controller with a LoRa radio
  fcc_id: 2AXXX-RC3
standards: {fcc: mpe-based}
exposure: {distance: 20 cm}
radios:
  - name: LoRa
    band: ISM (USA)
    frequency: 902-928 MHz
    power: 13.75 dBm
    tolerance: 0 dB
    gain: 0.75 dBi
    source: test report 7001CED.002 of this laboratory.
history:
  - {date: 2024-09-11, description: First release., by: A. Sample}
  - {date: 2024-09-27, description: The FCC ID is corrected., by: A. Sample}
