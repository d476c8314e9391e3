"""A surplus production fit and its bootstrap, on the lake example and on its hardest form over 60 years."""

import numpy as np

from engine.analyses.surplus_production.model.fit import Form, fit_stock, refitted
from engine.declare.context import Context
from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.bench.measure import report, seconds
from tests.support.fisheries import RATES, simulated
from tests.support.sheets import changed


def main():
    for what, records, form in (
        ("Schaefer, 20 years", simulated(noise=0.1), Form()),
        ("Pella-Tomlinson, all free, 60 years", simulated(np.tile(RATES, 3), noise=0.1), Form(None, False)),
    ):
        fit = fit_stock(records, form)
        time = seconds(lambda records=records, form=form: fit_stock(records, form), 3)
        report(f"one fit, {what}", f"{time:.2f} s", "1 s")
        time = seconds(lambda records=records, form=form, fit=fit: refitted(records, form, fit, 1000, 1, Context()), 3)
        report(f"1,000 bootstrap fits, {what}", f"{time:.2f} s", "5 s")
    sheet = with_example(Project(), analysis_named("surplus-production"))[1]
    answer = changed(sheet, checks=False)
    report("the example with good and bad years", f"{seconds(lambda: run_sheet(answer), 3):.2f} s", "2 s")
    report("the same with its checks", f"{seconds(lambda: run_sheet(sheet), 3):.2f} s")
