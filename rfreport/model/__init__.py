"""Frozen models of a report and a lab profile. No input or output happens here."""
