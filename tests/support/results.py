"""Short ways to read a result."""


def said(result):
    """All its warnings, as one text."""
    return " ".join(warning.text for warning in result.warnings)
