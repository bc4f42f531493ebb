"""Records, revisions, signatures and verification."""
