"""One stock under one rule: simulated, judged and tuned."""
