"""From the field staff's sheets to a survey figure with its error."""
