"""A quota shared out in whole animals."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from engine.analyses.overview.model.sharing import shared_out


@given(
    st.lists(st.integers(0, 20_000), min_size=3, max_size=3),
    st.lists(st.sampled_from([0, 1, 1, 2.5]) | st.floats(0.01, 1e5), min_size=1, max_size=40).filter(any),
)
def test_each_class_adds_up_and_nobody_is_a_whole_animal_from_their_share(quota, weights):
    shares, exact = shared_out(quota, weights), np.outer(weights, quota) / sum(weights)
    assert shares.sum(axis=0).tolist() == quota
    assert np.abs(shares - exact).max() < 1
    assert np.abs(shares.sum(axis=1) - exact.sum(axis=1)).max() < 1


def test_one_class_goes_by_the_largest_remainder():
    votes = [47_000, 16_000, 15_800, 12_000, 6_100, 3_100]  # exact shares 4.7, 1.6, 1.58, 1.2, 0.61 and 0.31
    assert shared_out([10], votes).ravel().tolist() == [5, 2, 1, 1, 1, 0]


def test_equals_do_not_all_lose_to_the_first():
    assert shared_out([1, 1, 1], [1, 1, 1]).sum(axis=1).tolist() == [1, 1, 1]
    assert shared_out([3, 0, 0], [1, 1]).sum(axis=1).tolist() == [2, 1]
