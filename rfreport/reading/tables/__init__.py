"""CSV files and workbooks to the same plain tree that YAML gives."""
