"""`wildyield list`."""

from engine.declare.fields import Choice, Field, Flag, Number, Table
from engine.project.catalog import all_analyses, analysis_named
from engine.text.language import _


def list_analyses() -> str:
    lines = []
    for analysis in all_analyses():
        lines += [f"{analysis.key}: {analysis.question}", f"    {analysis.description}"]
        lines += [f"    --from {key}: {example.title}" for key, example in analysis.examples.items()]
    return "\n".join(lines)


def list_inputs(key: str) -> str:
    lines = []
    for page in analysis_named(key).pages:
        lines += ["", page.label]
        for item in (item for section in page.sections for item in section.all_inputs):
            if isinstance(item, Table):
                lines.append(f"  --table {item.key}=FILE  {item.label}")
                lines += [f"      {column.key}  {_described(column)}" for column in item.columns]
                lines += [f"      …  {_described(item.more.like)}"] if item.more else []
            else:
                lines.append(f"  --set {item.key}=…  {_described(item)}")
    for action in analysis_named(key).actions.values():
        if action.file and action.file.is_written:
            lines += ["", f"--save {action.key}=FILE  {action.help}"]
    return "\n".join(lines[1:])


def _described(item: Field) -> str:
    facts = []
    if isinstance(item, Number):
        facts.append(_("{low} to {high}").format(low=item.show(float(item.low)), high=item.show(float(item.high))))
    elif isinstance(item, Choice):
        facts.append(" | ".join(item.options))
    elif isinstance(item, Flag):
        facts.append("true | false")
    if item.default is not None:
        facts.append(
            _("default {value}").format(value=item.default if isinstance(item, Choice) else item.show(item.default))
        )
    elif item.required:
        facts.append(_("required"))
    return f"{item.heading} ({'; '.join(facts)})" if facts else item.heading
