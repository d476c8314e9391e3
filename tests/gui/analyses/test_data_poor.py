"""The data-poor sheet in the real window."""

from engine.declare.sheet import Project, Sheet


def test_an_officer_with_only_density_and_breeding_age_is_led_to_a_verdict(officer):
    officer.window.document.load(Project((Sheet("Forest", "data-poor"),)), None)
    officer.window.document.view("Forest")
    officer.click_cell("species", 0, 0)
    officer.type("Tapir\t1.5\t0.2\n")
    assert "also fill in “First breeds at”" in officer.settle().warnings[0].text
    officer.click_cell("species", 0, 3)
    officer.type("3.5\n")
    officer.settle()
    assert "too high unless each female has at least" in officer.results.conclusion.text()
    officer.click_cell("species", 0, 4)
    officer.type("24\t0.3\n")
    officer.settle()
    assert officer.results.conclusion.text().startswith("The take is too high for Tapir: 0.2 a year")
    officer.window.workspace.inputs.sliders.rows[0].setValue(2)
    assert officer.settle().summary["species_too_high"] == 0
