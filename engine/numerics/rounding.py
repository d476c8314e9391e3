"""Round figures, for what the program writes into a sheet or picks as the level of a contour."""


def significant(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")
