"""Methods that follow animals by age: yield per recruit, cohort analysis, and stock and recruitment."""
