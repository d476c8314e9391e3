"""Which input moves the answer most: each is nudged down and up in turn, over the same runs."""
