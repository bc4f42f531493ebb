# A made-up laboratory.
name: Alder Example Laboratories
style: letter
logo: logo.svg
address: [10 Example Circle, "Sampletown, IL 00000"]
phone: +1 555 0100
web: alder.example
template_number: ETR-7
legal:
  terms:
    - This report is for the client named in it, and describes only the sample that was assessed.
      It says nothing of other units or of later production.
    - Reproduce it only in full, unless the laboratory agrees in writing.
