# A made-up laboratory.
name: Elm Example Test Co.
style: checklist
logo: logo.svg
address: ["No. 50, Example Road", Sample City]
phone: +000 0000 0000
web: elm.example
sites:
  - {name: Exposure laboratory 1, address: "No. 51, Example Road, Sample City", registration: Designation number EX0000}
