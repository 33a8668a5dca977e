from pathlib import Path

import calcdoc
from tests.style.jobs import swatch, web_page, write_job
from tests.support import refusal, run

STYLE = """firm = "F"
paper = "Letter"
colour = "#123456"
logo = "a.png"
detail = "brief"
templates.stylesheet = "a.css"
"""
FILES = {"house/style.toml": STYLE, "house/a.png": swatch(), "house/a.css": "h1 { color: navy }"}


def test_a_style_names_files_beside_it_and_the_job_comes_first():
    record = calcdoc.check(write_job('style = "house/style.toml"\ncolour = "#abc"', files=FILES))
    project = record.project
    assert (project.firm, project.paper, project.colour, record.members[0].detail) == (
        "F",
        "Letter",
        "#aabbcc",
        "brief",
    )
    assert (project.logo.file, project.templates["stylesheet"].file) == ("house/a.png", "house/a.css")
    Path("house/a.png").unlink()
    project = calcdoc.check(write_job('style = "house/style.toml"\nlogo = ""\ntemplates.stylesheet = ""')).project
    assert (project.logo, project.templates) == (None, None)


def test_errors_name_the_style_file():
    def refused(old, new):
        return refusal(
            calcdoc.check,
            write_job('style = "house/style.toml"', files=FILES | {"house/style.toml": STYLE.replace(old, new)}),
        )

    assert refused("colour", "color") == "house/style.toml:3: color: unknown key. Did you mean colour?"
    assert refused("a.png", "b.png").startswith("house/style.toml:4: logo: house/b.png: cannot be read")
    assert "in the job's folder" in refused("a.png", "/a.png") and "house/style.toml:1: this is not valid" in refused(
        '"F"', "F"
    )


def test_the_templates_that_are_written_out_build_as_they_are():
    assert run("templates").returncode == 0
    assert "already exists" in run("templates").stderr and run("templates", "--force").returncode == 0
    page = web_page('style = "house/style.toml"')
    assert (
        all(f'class="own own-{role}"' in page for role in ("cover", "contents", "title-block")) and "Your firm" in page
    )
