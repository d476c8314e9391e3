"""The report for a committee: what it says, and its Word form. gui/reports/ lays the same content out as PDF."""
