"""Every module here defines one `STANDARD`, and is found without being listed."""
