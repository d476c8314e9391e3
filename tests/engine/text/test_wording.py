import pytest

from engine.text.wording import chance_text, count_text, rough_count_text


@pytest.mark.parametrize(
    ("chance", "runs", "text"),
    [
        (0, 10_000, "under 0.1%"),
        (1, 10_000, "over 99.9%"),
        (0.0042, 10_000, "0.4%"),
        (0.6234, 10_000, "62%"),
        (0.6234, 200, "about 60%"),
        (0, 100, "under 3%"),
        (0, 1, "no"),
    ],
)
def test_a_chance_is_no_finer_than_its_error(chance, runs, text):
    assert chance_text(chance, runs) == text


def test_counts():
    assert (count_text(1234.6), rough_count_text(14161), count_text(3e15)) == ("1,235", "14,200", "3.0E15")
