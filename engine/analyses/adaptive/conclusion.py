"""What the adaptive sheet says in words."""

from engine.analyses.adaptive.findings import Advice, Outlook
from engine.analyses.adaptive.read.study import Study
from engine.analyses.common.phrases import whole_share_text, with_unit
from engine.declare.result import KeyFigure
from engine.text.language import _
from engine.text.wording import number_text, quoted, share_text


def conclusion(study: Study, advice: Advice | None, outlook: Outlook | None) -> str:
    weights = study.trial.weights
    leader = {"rival": quoted(study.labels[weights.argmax()]), "weight": whole_share_text(weights.max())}
    if study.all_miss:
        return _("No rival predicts these counts, so the weights cannot be trusted, and no regulation is advised.")
    if len(weights) == 1:
        sentences = [_("There is one model, so there is nothing to weigh or learn.")]
    elif study.tests:
        sentences = [_("The counts so far favour {rival}, with {weight} of the weight.").format(**leader)]
    else:
        sentences = [_("No count has tested the rivals yet, so they keep their first weights.")]
    if advice:
        text = _(
            "For the {year} count of {count}, the best regulation is {regulation}, "
            "with an expected harvest of {harvest}."
        )
        sentences.append(
            text.format(
                year=int(study.years[study.now]),
                count=with_unit(number_text(study.trial.population), study.unit),
                regulation=quoted(advice.regulation.name),
                harvest=with_unit(number_text(advice.harvest), study.unit),
            )
        )
    elif study.task:
        sentences.append(_("The search for the best policy did not settle, so no regulation is advised."))
    if outlook:
        if outlook.knowledge.converged and (share := outlook.knowledge.share) is not None:
            sentences.append(
                _("Knowing the true rival would add {share} to the value of the harvest.").format(
                    share=share_text(share)
                )
            )
        years = outlook.learning.years_until_sure(weights)
        if years is None:
            sentences.append(
                _("It will probably take over {years} more years for the true one to reach 90%.").format(
                    years=study.trial.years
                )
            )
        elif years:
            sentences.append(
                _("The true one has an even chance of reaching 90% by {year}.").format(
                    year=int(study.years[study.now]) + years
                )
            )
    return " ".join(sentences)


def headline(study: Study, advice: Advice | None) -> str:
    if advice is None:
        return (
            _("No rival predicts these counts, so no regulation is advised.")
            if study.all_miss
            else _("These inputs are not enough to choose a regulation.")
        )
    if advice.has_no_remedy:
        text = _(
            "Add a stricter regulation: even {regulation} takes {harvest}, over the {lasting} a year that can last."
        )
    elif advice.is_one_off:
        text = _("Choose {regulation} for this season only: {harvest} is over the {lasting} a year that can last.")
    else:
        text = _("Choose {regulation} this season, for a harvest of about {harvest}.")
    return text.format(
        regulation=quoted(advice.regulation.name),
        harvest=_amount(study, advice.harvest),
        lasting=_amount(study, advice.lasting),
    )


def _amount(study: Study, value: float) -> str:
    return with_unit(number_text(value), study.unit)


def key_figures(study: Study, advice: Advice | None) -> tuple[KeyFigure, ...]:
    if advice is None:
        return ()
    weights, chosen = study.trial.weights, advice.policy.task.regulations.index(advice.regulation)
    latest = _("{amount} in {year}").format(
        amount=_amount(study, study.trial.population), year=int(study.years[study.now])
    )
    return (
        KeyFigure(
            _("Expected harvest"),
            _amount(study, advice.harvest),
            _("{amount} a year can last").format(amount=_amount(study, advice.lasting)),
        ),
        KeyFigure(_("Harvest rate"), share_text(advice.regulation.rate), advice.regulation.name),
        KeyFigure(_("Next count"), _amount(study, advice.following[chosen]), latest),
        KeyFigure(_("Weight of the leading rival"), whole_share_text(weights.max()), study.labels[weights.argmax()]),
    )


def rests_on(study: Study) -> tuple[str, ...]:
    text = _(
        "One of the {count} rival models is taken to be true, and each regulation to take the rate entered for it."
    )
    return (
        _("Counts that tested the rivals: {count}.").format(count=study.tests),
        text.format(count=len(study.names)),
        _("The regulation is chosen afresh after every count."),
    )
