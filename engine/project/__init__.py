"""The catalog and its manual, the links between sheets, and running a sheet."""
