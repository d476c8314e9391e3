"""The region in words."""

from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import count_text, rough_count_text


def conclusion(total: dict[str, Cell], counted: int, wanted: int) -> str:
    if not counted:
        return _("No unit has an estimate yet.")
    words = {key: rough_count_text(float(total[key] or 0)) for key in ("median", "q05", "q95")}
    words |= {key: count_text(float(total[key] or 0)) for key in ("quota_females", "quota_males")}
    sentences = [_("Together the units hold about {median} animals (90% range {q05} to {q95}).")]
    if counted < wanted:
        sentences.append(_("That covers only {counted} of the {wanted} units."))
    if total["quota_females"] is not None:
        sentences.append(
            _("Their quotas for the next season add up to {quota_females} females and {quota_males} males.")
        )
    return " ".join(sentence.format(counted=counted, wanted=wanted, **words) for sentence in sentences)
