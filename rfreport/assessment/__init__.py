"""From a report and its rules to one immutable result."""
