"""From checked inputs to what was counted, where, and with how much effort."""
