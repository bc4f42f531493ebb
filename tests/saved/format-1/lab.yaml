format: 1
name: Example Test Laboratory
address: [2 Example Park, Sampletown]
phone: +1 555 0100
email: reports@lab.example
web: lab.example
sites:
  - {name: Main site, address: "2 Example Park, Sampletown", registration: Site 0000}
logo: logo.svg
accreditations:
  - {body: Example Accreditation Body, number: Certificate 0000, mark: mark.svg, note: In scope.}
style: standard
title: RF Exposure Report
colours: {primary: "#1d3f66", tint: "#eaf0f7"}
fonts: {body: Source Sans Pro, headings: Source Sans Pro, files: []}
paper: A4
date_format: YYYY-MM-DD
template_number: F-21
legal: {terms: [Reproduce only in full.], client_data: From the client., certification: A true record., decision_rule: Simple acceptance.}
roles: {preparer: Tested by, reviewer: Checked by, approver: Released by}
signatures_in: cover
revision_labels: {first: "", later: "A{n}", separator: ""}
sections: [cover, contents, summary, history, parties, terms, eut, photos, radios, setup, rules, results, equipment, uncertainty, statement]
appendices: []
headings: {results: Findings of the assessment}
cover: [logo, title, device, verdict, facts, signatures, accreditations, address]
cover_facts: [number, client, fcc_id, standards, issued]
marks: [client-data, result-blocks]
embed_record: true
confirmed_rules: [eu-low-power]
accept: [{code: near-limit, reason: Known.}]
decimal_mark: point
date_order: day-first
encoding: cp1252
