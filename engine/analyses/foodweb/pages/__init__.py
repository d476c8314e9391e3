"""The inputs that the three food-web sheets share."""
