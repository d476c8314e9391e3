"""Files in and out: the project file, tables as officers keep them, and workbooks."""
