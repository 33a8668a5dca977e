import pytest


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def without_web_fonts(monkeypatch):
    """Cutting them down takes most of a web page's time."""
    monkeypatch.setattr("calcdoc.report.html.with_fonts", lambda page: page)
