"""The checks that a reviewer would make."""
