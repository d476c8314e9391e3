"""The vocabulary in which an analysis declares its inputs and its result.

The window, the workbook, the command line and the report know this vocabulary and no analysis.
"""
