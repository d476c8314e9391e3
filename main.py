"""Start WildYield: the window, or the command line."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from engine import VERSION
from engine.declare.problems import UserError
from engine.text.language import _, system_language, use_language
from gui.qt.system_libraries import require_libraries

if TYPE_CHECKING:
    from engine.report.blocks import Report

COMMANDS = ("list", "run", "read", "template", "self-test")
BAD_INPUT = 2


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="wildyield",
        usage="wildyield [FILE]\n       wildyield COMMAND ...",
        description=_(
            "How many animals can be taken, and the chance that a plan goes wrong. With no command it opens the window."
        ),
    )
    top.add_argument("--version", action="version", version=f"WildYield {VERSION}")
    commands = top.add_subparsers(dest="command", metavar="COMMAND", prog="wildyield", required=True)

    listing = commands.add_parser("list", help=_("the analyses and their examples, or one analysis's inputs"))
    listing.add_argument("analysis", nargs="?")

    run = commands.add_parser("run", help=_("run an analysis and print its result"))
    read = commands.add_parser("read", help=_("show what would be read from files, and run nothing"))
    for reading in (run, read):
        reading.add_argument("analysis")
        reading.add_argument(
            "--table", action="append", default=[], metavar="NAME=FILE", help=_("read a table from a file")
        )
        reading.add_argument(
            "--read",
            action="append",
            default=[],
            metavar="NAME.CHOICE=VALUE",
            help=_("a choice of the import window, such as counts.sum=true"),
        )
        reading.add_argument("--json", action="store_true", help=_("print the whole result as JSON"))
        reading.add_argument(
            "--from", dest="start", metavar="EXAMPLE|FILE", help=_("start from this, not from a blank sheet")
        )
        reading.add_argument("--sheet", metavar="NAME", help=_("which sheet of the file"))
        reading.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help=_("change a setting"))
    run.add_argument(
        "--out",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help=_("save as .wildyield, .xlsx, .pdf, .docx or .csv"),
    )

    run.add_argument(
        "--save", action="append", default=[], metavar="NAME=FILE", help=_("write one of the analysis's own files")
    )

    template = commands.add_parser("template", help=_("write a blank form for field staff"))
    template.add_argument("analysis")
    template.add_argument("--out", required=True, type=Path, metavar="FILE.xlsx")
    for printing in (run, template):
        printing.add_argument("--paper", choices=("A4", "Letter"), default="A4")

    test = commands.add_parser("self-test", help=_("open and run every example in the real window"))
    test.add_argument("analyses", nargs="*", metavar="ANALYSIS", help=_("only these"))
    test.add_argument("--screenshots", type=Path, metavar="FOLDER", help=_("save pictures of the window here"))
    return top


def main(arguments: Sequence[str] | None = None) -> int:
    _prepare_process()
    use_language(system_language())
    words = list(sys.argv[1:] if arguments is None else arguments)
    try:
        if not words or (len(words) == 1 and _is_file_name(words[0])):
            gc.disable()  # the window collects on its own timer, and its imports leave nothing to collect
            _prepare_qt(on_screen=True)
            from gui.shell.application import run_window

            return run_window(Path(words[0]) if words else None)
        return _command(parser().parse_args(words))
    except UserError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # as under `| head`; Python would complain again when it flushes at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _is_file_name(word: str) -> bool:
    return word not in COMMANDS and not word.startswith("-") and bool(Path(word).suffix or Path(word).is_file())


def _prepare_process() -> None:
    for library in ("OPENBLAS", "MKL", "OMP"):  # our own threads use the cores
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # a windowed program has none
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")


def _prepare_qt(*, on_screen: bool) -> None:
    require_libraries(on_screen=on_screen)
    from gui.qt.import_hook import stop_reading_sources

    stop_reading_sources()


def _command(options: argparse.Namespace) -> int:
    """Each command imports only what it needs."""
    if options.command == "self-test":
        _prepare_qt(on_screen=True)
        from gui.shell.self_test import self_test

        return self_test(options.screenshots, options.analyses)
    if options.command == "list":
        from engine.commands.listing import list_analyses, list_inputs

        print(list_inputs(options.analysis) if options.analysis else list_analyses())
        return 0
    from engine.commands.assemble import assemble
    from engine.commands.outputs import Outputs, write_template
    from engine.commands.read import read_command
    from engine.commands.run import run_command
    from engine.project.catalog import analysis_named

    analysis = analysis_named(options.analysis)
    if options.command == "template":
        write_template(analysis, options.out, options.paper)
        return 0
    assembly = assemble(
        analysis,
        options.start,
        options.sheet,
        options.table,
        options.set,
        options.read,
        in_part=options.command == "read",
    )
    if options.command == "read":
        print(read_command(assembly, as_json=options.json))
        return 0
    print(run_command(assembly, Outputs(options.out, options.save, options.paper, _render), json=options.json))
    return 0


def _render(report: "Report", suffix: str, paper: str) -> bytes:
    _prepare_qt(on_screen=False)
    from gui.shell.application import application

    application(on_screen=False)
    from gui.reports.rendering import Rendering

    return Rendering(report).pdf(paper) if suffix == ".pdf" else Rendering(report).word(paper)


if __name__ == "__main__":
    sys.exit(main())
