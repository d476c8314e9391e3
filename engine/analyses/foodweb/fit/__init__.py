"""The sheet that fits vulnerabilities to series."""
