"""The report on paper, as PDF, and in its preview."""
