# Two radios given as field strengths, against FCC and ISED limits. The figures are those of a
# public report; the laboratory and the device are made up.
lab: ../labs/alder/lab.yaml
report:
  number: AL-23-0417
  date: 2023-11-16
  received: 2023-10-30
  tested: 2023-11-15
  order: PO 1001
  prepared_by: {name: A. Sample, title: RF Engineer}
  approved_by: {name: B. Sample, title: Laboratory Manager}
client: {name: Example Fountains Inc., address: "1 Example Court, Sampletown, IL 00000"}
eut:
  model: BF-200
  description: Connected bottle-filling station
  serial: "000123"
  photos:
    - {file: front.svg, caption: The station from the front (drawing)}
    - {file: board.svg, caption: The radio board (drawing)}
standards: {fcc: mpe, ised-5: reference-levels}
exposure: {distance: 20 cm}
radios:
  - name: NFC
    frequency: 13.56 MHz
    field_strength: 77.9 dBuV/m at 3 m
    tolerance: 0 dB
    source: measured at this laboratory.
  - name: LoRa
    frequency: 903 MHz
    field_strength: 114.6 dBuV/m at 3 m
    tolerance: 0 dB
    source: measured at this laboratory.
simultaneous:
  - [NFC, LoRa]
accept:
  - {code: near-field, radio: NFC, reason: The field is carried inwards at 40 dB per decade.}
