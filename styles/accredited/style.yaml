# The full record of an accredited test: who did what and when, with which equipment.
title: Test Report on RF Exposure
date_format: YYYY-MM-DD
colours: {primary: "#33307a", tint: "#ecebf6"}
roles: {preparer: Tested by, reviewer: Reviewed by, approver: Approved by}
signatures_in: summary
revision_labels: {first: "0", later: "{n}", separator: " rev. "}
cover: [logo, title, device, facts, accreditations, address]
cover_facts: [client, site, issued, verdict]
sections: [cover, contents, lists, summary, references, parties, eut, photos, radios, setup, rules, results,
  equipment, uncertainty, statement, history]
headings: {summary: Summary of test results, references: Test regulations, results: Test results}
marks: [result-blocks, status-boxes]
