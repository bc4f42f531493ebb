# One radio under the FCC's SAR-based and ISED's EIRP exemption, as a second release. The figures
# are those of a public report; the laboratory and the device are made up.
lab: ../labs/birch/lab.yaml
report:
  number: BIRCH_23001_RF_Exposure
  date: 2023-09-25
  received: 2023-07-24
  tested: 2023-08-01
  reason: The evaluation now starts from the measured field strength.
  prepared_by: {name: A. Sample, title: RF Engineer}
  approved_by: {name: B. Sample, title: Laboratory Manager}
client: {name: Example Valves LLC, address: "2 Example Drive, Sampletown, NJ 00000"}
manufacturer: {name: Example Valves LLC}
eut:
  model: WV-2
  description: Smart water shut-off valve
  fcc_id: 2AXXX-WV2
  ic: 00000-WV2
  hardware_version: "1.0"
  software_version: 22.9.2
  power_supply: 24 V DC from a mains adapter
  sample_status: pre-production
  details: {Antenna: Internal printed antenna, Operating temperature: 0 °C to 65 °C}
standards: {fcc: sar-based, ised-5: eirp-exemption}
exposure: {distance: 20 cm}
radios:
  - name: Z-Wave
    frequency: 908.4 MHz
    field_strength: 90.49 dBuV/m at 3 m
    tolerance: 0 dB
    source: measured in a 3 m semi-anechoic chamber.
history:
  - {date: 2023-08-03, description: First release., by: A. Sample}
accept:
  - {code: available-power-unknown, reason: The antenna is integral and has no connector.}
