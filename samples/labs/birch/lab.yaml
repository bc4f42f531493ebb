# A made-up laboratory.
name: Birch Example Testing Inc.
style: brief
logo: logo.svg
address: [20 Example Landing, "Sampletown, CA 00000", USA]
phone: +1 555 0101
email: contact@birch.example
