# A made-up laboratory.
name: Cedar Example Certification
style: appendix
logo: logo.svg
address: [30 Example Drive, "Sampletown, VA 00000"]
web: cedar.example
template_number: AR-11
legal:
  terms:
    - This report concerns only the item that was assessed.
    - It is not an approval of the product by any authority or certification body.
    - It is valid only when complete, and may not be used for advertising without written consent.
    - The laboratory keeps confidential what it learns of the item.
