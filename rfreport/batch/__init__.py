"""Many reports at once: find them, skip the unchanged, build the rest on every core."""
