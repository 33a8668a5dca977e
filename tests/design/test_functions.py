"""The functions for programs. The expected values are worked in test_search.py and test_sweep.py."""

import calcdoc
from calcdoc.design.api import size, sweep
from tests.design.designing import STEEL, job_text, saved


def test_size(tmp_path):
    found = size(str(saved(tmp_path, job_text(B=STEEL))), tmp_path / "out.toml", family="IPE", max_camber="0")
    assert (found.status, found.members[0].chosen.section) == ("pass", "IPE 300")
    assert calcdoc.check(found.output).status == "pass"


def test_sweep(tmp_path):
    found = sweep(saved(tmp_path, job_text(B=STEEL)), "span=5 m", "section=IPE 270, IPE 300", capacity=True)
    assert [cell.capacity for cell in found.cells] == ["19.3", "27.8"]
