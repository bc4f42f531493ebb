"""Evidence that the calculations are right, for a lab's records (ISO/IEC 17025, 7.11)."""
