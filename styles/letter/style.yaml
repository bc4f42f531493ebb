# A formal engineering report on US Letter, with everything in one cover table.
title: Engineering Test Report
paper: Letter
date_format: MMMM D, YYYY
colours: {primary: "#6b1f2a", tint: "#f3ecea"}
fonts: {body: Source Serif Pro, headings: Source Serif Pro}
roles: {preparer: Tested by, reviewer: Reviewed by, approver: Approved by}
revision_labels: {later: "{n}", separator: " Rev. "}
cover: [logo, title, facts, signatures, terms, accreditations, address]
cover_facts: [issued, client, description, model, received, tested, standards, site, order, verdict]
sections: [cover, contents, history, summary, parties, eut, radios, references, calculations, photos, setup,
  rules, results, equipment, uncertainty, statement]
headings: {eut: Subject of investigation, rules: Limits and requirements, results: Assessment results}
legal:
  certification: The laboratory certifies that this report truly records the assessment of the item as it
    was supplied. A later change to the item may make the results invalid.
