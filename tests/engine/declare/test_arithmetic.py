import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.declare.fields import Number, Share, Text
from engine.declare.parse import Marks

COUNT = Number("n", "N")


@pytest.mark.parametrize(
    ("text", "value"),
    [("=110+10", 120), ("= 2 + 3*4", 14), ("=(2+3)*-4", -20), ("=10-4-3", 3), ("=8/4/2", 1), ("=1,200*10%", 120),
     ("＝１１０＋１０", 120), ("=0.1+0.2", 0.3)],
)  # fmt: skip
def test_a_sum_is_worked_out(text, value):
    assert COUNT.typed(text, Marks.POINT) == value


@pytest.mark.parametrize(
    "text", ["=", "=1/0", "=1+", "=(1", "=1)", "=2(3)", "=A1+1", "=2**3", "110+10", "=1e300*1e300"]
)
def test_anything_else_is_kept_as_it_was_typed(text):
    assert COUNT.typed(text, Marks.POINT) == text


def test_shares_commas_and_names():
    assert Share("s", "S").typed("=43/50", Marks.POINT) == Share("s", "S").typed("=80+6", Marks.POINT) == 0.86
    assert COUNT.typed("=1,5*2", Marks.COMMA) == 3
    assert Text("t", "T").typed("=1+1", Marks.POINT) == "=1+1"


@given(st.text("0123456789+-*/(). ", max_size=199))
def test_no_typing_raises(text):
    assert isinstance(COUNT.typed("=" + text, Marks.POINT), float | str)
