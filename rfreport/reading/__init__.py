"""YAML, spreadsheets and pictures to models, keeping where each value stood."""
