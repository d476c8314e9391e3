"""The sheet that searches for the best mix of fleets."""
