"""What the seasonal sheet says in words."""

from engine.analyses.common.phrases import whole_share_text
from engine.analyses.seasonal.findings import DOUBT_SHARES, Doubt, Finding
from engine.declare.result import KeyFigure
from engine.text.language import _
from engine.text.wording import chance_text, number_text, quoted, share_text

RISKY = 0.05  # the chance of dying out that belongs in the headline


def conclusion(findings: list[Finding], doubts: list[Doubt], share: float, margin: float) -> str:
    now = findings[0]
    if now.stock is None or now.bag is None:
        first = _("With {share} shot, the stock as it is now grows without end.").format(share=share_text(share))
    elif now.stock == 0:
        first = _("With {share} shot, the stock as it is now dies out.").format(share=share_text(share))
    else:
        text = _("With {share} shot, the breeding stock settles at {stock} and the bag at {bag}.")
        first = text.format(share=share_text(share), stock=number_text(now.stock), bag=number_text(now.bag))
    sentences = [first]
    if doubts and (now.stock == 0 or doubts[0].p_dies_out >= 0.01):
        text = _("Given the doubt in the rates, the chance of dying out is {chance}.")
        sentences.append(text.format(chance=chance_text(doubts[0].p_dies_out, doubts[0].draws)))
    if now.best_share is not None and now.best_bag is not None:
        text = _("Its largest lasting bag, {bag}, comes from shooting {best}, or {safe} with the safety margin.")
        sentences.append(
            text.format(
                bag=number_text(now.best_bag),
                best=whole_share_text(now.best_share),
                safe=whole_share_text(now.best_share * (1 - margin)),
            )
        )
        if (most := _most_to_shoot(now, doubts, margin) or 0) < now.best_share * (1 - margin):
            text = _("The doubt in the rates lowers that to {share}, to guard against dying out.")
            sentences.append(text.format(share=whole_share_text(most)))
    elif now.collapse_share == 0:
        sentences.append(_("It cannot keep up its numbers even with no shooting."))
    elif now.is_endless and now.collapse_share is not None:
        sentences.append(
            _("It has no best share, but it must fall once more than {share} is shot.").format(
                share=whole_share_text(now.collapse_share)
            )
        )
    top = max(findings, key=lambda finding: finding.best_bag or 0)
    if top is not now and top.best_share is not None and top.best_bag is not None:
        text = _("The option {option} gives the most: a bag of {bag} from shooting {best}.")
        sentences.append(
            text.format(option=quoted(top.name), bag=number_text(top.best_bag), best=whole_share_text(top.best_share))
        )
    return " ".join(sentences)


def _most_to_shoot(now: Finding, doubts: list[Doubt], margin: float) -> float | None:
    """The best share less the margin, or less still if the doubt in the rates makes that one risky."""
    if now.collapse_share == 0:
        return 0
    if now.best_share is None:
        return None
    bearable = DOUBT_SHARES[doubts[0].risks < RISKY].max(initial=0) if doubts else 1
    return min(now.best_share * (1 - margin), float(bearable))


def headline(now: Finding, doubts: list[Doubt], share: float, margin: float) -> str:
    if now.collapse_share == 0:
        return _("Shoot none: the stock cannot keep up its numbers even so.")
    if doubts and doubts[0].risks[0] >= RISKY:
        text = _("Shoot none: even so, the chance of dying out is {chance}.")
        advice = text.format(chance=chance_text(doubts[0].risks[0], doubts[0].draws))
    elif (most := _most_to_shoot(now, doubts, margin)) is None:
        advice = _("These rates give no best share to shoot.")
    else:
        advice = _("Shoot no more than {share}.").format(share=whole_share_text(most))
    if now.stock == 0:
        return f"{advice} " + _("With {share} shot, the stock as it is now dies out.").format(share=share_text(share))
    if doubts and share and doubts[0].p_dies_out >= RISKY:
        text = _("At {share}, the chance of dying out is {chance}.")
        return f"{advice} " + text.format(
            share=share_text(share), chance=chance_text(doubts[0].p_dies_out, doubts[0].draws)
        )
    return advice


def key_figures(now: Finding, doubts: list[Doubt], share: float, margin: float) -> tuple[KeyFigure, ...]:
    def amount(value: float | None) -> str:
        return _("–") if value is None else number_text(value)

    most = _most_to_shoot(now, doubts, margin)
    safe = _("–") if most is None else whole_share_text(most)
    at_best = _("{amount} at the best share")
    figures = [
        KeyFigure(_("Most to shoot"), safe, _("now {share}").format(share=share_text(share))),
        KeyFigure(_("Bag at the present share"), amount(now.bag), at_best.format(amount=amount(now.best_bag))),
        KeyFigure(_("Breeding stock"), amount(now.stock), at_best.format(amount=amount(now.best_stock))),
    ]
    if doubts and now.collapse_share is not None:
        beside = _("it collapses from {share} shot").format(share=whole_share_text(now.collapse_share))
        figures.append(KeyFigure(_("Chance of dying out"), chance_text(doubts[0].p_dies_out, doubts[0].draws), beside))
    return tuple(figures)


def rests_on(now: Finding) -> tuple[str, ...]:
    text = _("A year of {count} stages, with rates and crowding as entered.")
    return text.format(count=len(now.year.stages)), _(
        "Every year is an average one. Bad years make a small stock less safe than this."
    )
