"""The regulations as data and small pure functions. Each standard is one module in `standards`."""
