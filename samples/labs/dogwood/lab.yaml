# A made-up laboratory.
name: Dogwood Example Prüflabor GmbH
style: accredited
logo: logo.svg
address: [Beispielstraße 40, 00000 Musterstadt, Germany]
phone: +49 0000 0000
email: info@dogwood.example
sites:
  - {name: Radio laboratory, address: "Beispielstraße 40, 00000 Musterstadt, Germany"}
accreditations:
  - body: Example Accreditation Body
    number: Certificate EX-0000-01
    mark: mark.svg
    note: A made-up accreditation to ISO/IEC 17025, for FCC testing
  - body: Example Recognition Office
    number: Identifier EX0000
    mark: mark.svg
    note: A made-up recognition, for ISED testing
