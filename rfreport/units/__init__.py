"""Text to pint quantities and dates, and numbers back to text."""
