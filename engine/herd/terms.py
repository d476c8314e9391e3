"""The herd's column headings, which are kept in engine/headings.py."""

from engine.headings import AGE_WORDS, CULL_WORDS, FEMALE_WORDS, MALE_WORDS, YEAR_WORDS, joined

__all__ = ["AGE_WORDS", "CULL_WORDS", "FEMALE_WORDS", "MALE_WORDS", "YEAR_WORDS", "joined"]
