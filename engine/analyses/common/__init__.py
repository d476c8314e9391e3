"""The inputs, headings, phrases and parts of results that analyses share."""
