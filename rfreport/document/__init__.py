"""A result to HTML, PDF or a workbook. Templates format; they never calculate or decide."""
