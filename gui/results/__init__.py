"""The result: its conclusion, tables, charts and warnings."""
