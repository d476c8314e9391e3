"""Estimate sheets by sex and age, and the problems that they set."""

from engine.analyses.estimate.read.sex_age import read_problem
from engine.analyses.estimate.read.study import read_study
from engine.declare.check import check_sheet
from engine.declare.context import Context
from engine.declare.sheet import Sheet
from engine.project.catalog import analysis_named
from tests.support.sheets import changed


def by_sex_and_age(records, **values):
    usual = {"model": "sex-age", "species": "sika", "timing": "before", "checks": False}
    return changed(Sheet("Records", "estimate"), records=records, **usual | values)


def problem_of(sheet):
    inputs = check_sheet(analysis_named("estimate"), sheet).or_raise().inputs
    return read_problem(read_study(inputs, Context()), inputs)
