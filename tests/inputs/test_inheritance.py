import copy

import pytest

from calcdoc.catalogue.materials import GENERIC_DECKS
from calcdoc.inputs.files import decoded
from calcdoc.inputs.reader import changed_entry, job_from
from calcdoc.inputs.working import work_entry
from tests.support import EXAMPLES, refusal

FLOOR = (EXAMPLES / "floor.toml").read_text(encoding="utf-8")
LINES = FLOOR.count("\n")


def read(added=""):
    return job_from(decoded("job.toml", (FLOOR + added).encode()), beside=None)


def typed(added, id="X"):
    return read(added).by_key["beam", id].typed


def test_a_like_member_is_worked_as_if_typed_in_full():
    job = read('[beam.X]\nlike = "B1"\nspan = "8 m"\n')
    in_full = job_from(decoded("job.toml", FLOOR.replace('span = "9 m"', 'span = "8 m"').encode()), beside=None)
    found, expected = work_entry(job, job.by_key["beam", "X"]), work_entry(in_full, in_full.by_key["beam", "B1"])
    assert (found.steps, found.checks) == (expected.steps, expected.checks)


def test_tables_merge_and_lists_are_replaced():
    found = typed('[beam.X]\nlike = "P1"\nrestraints = ["3 m"]\nloads.offices.value = "80 kN"\n')
    assert found["restraints"] == ["3 m"]
    assert found["loads"]["offices"] == {"kind": "imposed", "category": "B", "value": "80 kN", "at": ["2.5 m", "5 m"]}
    assert "notes" not in found


def test_a_count_takes_the_place_of_an_inherited_spacing():
    studs = typed('[beam.X]\nlike = "P1"\nstuds.count = 40\n')["studs"]
    assert studs == {"size": "19x125", "per_row": 1, "count": 40}


def test_a_name_for_studs_keeps_their_layout_and_one_for_a_section_drops_its_plate():
    first = '[beam.W]\nlike = "P1"\nsection.cover_plate = ["150 mm", "10 mm"]\n'
    assert typed(first, "W")["section"] == {"name": "UB 457x191x67", "cover_plate": ["150 mm", "10 mm"]}
    found = typed(first + '[beam.X]\nlike = "W"\nstuds = "19x100"\nsection = "UB 457x191x74"\n')
    assert found["studs"] == {"size": "19x100", "per_row": 1, "spacing": "150 mm"}
    assert found["section"] == "UB 457x191x74"


def test_a_named_deck_takes_nothing_from_another():
    deck = next(iter(GENERIC_DECKS))
    first = '[beam.W]\nlike = "B1"\nwithout = ["slab", "studs"]\ncomposite = false\n'
    first += 'slab = { depth = "130 mm", concrete = "floor", deck = "R51", ribs = "transverse" }\n'
    first += '[beam.V]\nlike = "W"\nslab.deck.weight = "0.2 kN/m2"\n'
    assert typed(first, "V")["slab"]["deck"]["pitch"] == "150 mm"
    assert typed(first + f'[beam.X]\nlike = "V"\nslab.deck = "{deck}"')["slab"]["deck"] == deck


OWN_SLAB = """[beam.W]
like = "B1"
without = ["slab", "studs.k_mod", "studs.welding"]
spacing = "3 m"
steel = { grade = "S275", f_y = "265 N/mm2" }
slab = { depth = "130 mm", concrete = { class = "C40/50", E_cm = "38 kN/mm2" } }
[beam.X]
like = "W"
"""


def test_a_value_stated_for_one_material_does_not_pass_to_another():
    assert "the inherited slab.concrete.E_cm may not hold" in refusal(read, OWN_SLAB + 'slab.concrete = "C25/30"')
    assert "the inherited steel.f_y may not hold" in refusal(read, OWN_SLAB + 'steel = "S355"')
    assert typed(OWN_SLAB + 'steel = "S275"')["steel"]["f_y"] == "265 N/mm2"
    assert typed(OWN_SLAB + 'steel = "S355"\nwithout = "steel.f_y"')["steel"] == "S355"


def test_a_loaded_width_does_not_pass_to_another_spacing():
    added = '[beam.W]\nlike = "B1"\nspacing = "2 m"\nload_width = "2.2 m"\n[beam.X]\nlike = "W"\nspacing = "4 m"\n'
    assert "beam.X.spacing: this changes spacing, so the inherited load_width may not hold" in refusal(read, added)
    assert typed(added + 'load_width = "4.4 m"')["load_width"] == "4.4 m"
    assert typed(added.replace("2.2 m", "0 m").replace('"B1"', '"B1"\npropped = true'))["load_width"] == "0 m"


def test_a_concrete_that_the_job_defines_may_have_the_name_of_a_class():
    added = 'slab.concrete = "C25/30"\n[concrete."C25/30"]\nclass = "C25/30"\nE_cm = "27 kN/mm2"'
    assert read(OWN_SLAB + added).by_key["beam", "X"].table.slab.concrete.E_cm.size == pytest.approx(27e9)


def test_without_leaves_out_inherited_keys():
    found = typed('[beam.X]\nlike = "B2"\nwithout = ["slab_edge", "loads.cladding"]\n')
    assert not {"slab_edge", "loads"} & set(found)


def test_an_override_is_never_inherited_in_silence():
    first = '[beam.W]\nlike = "B1"\noverride.b_eff = "2 m"\nclaims.M_Ed = "100 kNm"\n[beam.X]\nlike = "W"\n'
    assert "beam.X.like: W overrides b_eff" in refusal(read, first)
    assert not {"override", "claims"} & set(typed(first + 'without = "override"\n'))
    assert typed(first + 'override.b_eff = "1 m"\n')["override"] == {"b_eff": "1 m"}


@pytest.mark.parametrize(
    ("added", "message"),
    [
        ('like = "b1"', f"job.toml:{LINES + 2}: beam.X.like: the job has no beam called 'b1'. Did you mean B1?"),
        ('like = "S1"', "the job has no beam called 'S1'"),
        ('like = "X"', "circle: X is like X."),
        ('like = "Y"\n[beam.Y]\nlike = "X"', "circle: X is like Y is like X."),
        ('like = ["B1"]', "found a list, but this takes a member's name"),
        ('like = "B1"\nwithout = ["cambre"]', "is inherited, so it cannot be left out. Did you mean camber?"),
        ('like = "B1"\nwithout = 3', "this takes keys to leave out"),
        (
            'like = "B1"\ncomposite = false',
            "beam.B1.studs: a beam with composite = false has no studs. This arises for X.",
        ),
        ('like = "B1"\nstuds.diameter = "19 mm"', "It inherits studs.size."),
    ],
)
def test_errors_of_inheritance(added, message):
    found = refusal(read, f"[beam.X]\n{added}\n")
    assert message in found
    assert "\n" not in found


def test_a_long_chain_is_refused():
    chain = "".join(f'[beam.X{n}]\nlike = "X{n + 1}"\n' for n in range(900)) + '[beam.X900]\nlike = "B1"\n'
    assert refusal(read, chain).count("at most 20 times") == 1


def test_an_error_in_the_model_is_told_once():
    found = refusal(read, '[beam.W]\nlike = "B1"\nsteel = "S9"\n[beam.X]\nlike = "W"\n[beam.Y]\nlike = "X"\n')
    assert found.startswith(f"job.toml:{LINES + 3}: beam.W.steel: ")
    assert "\n" not in found


def test_a_changed_copy_gives_a_new_entry():
    job = read()
    entry = job.by_key["beam", "B1"]
    before = copy.deepcopy(entry.typed)
    changed = changed_entry(job, entry, entry.typed | {"section": "UB 406x140x39"})
    assert "406" in work_entry(job, changed).facts["Section"]
    assert changed.slab is entry.slab
    assert entry.typed == before
    assert "beam.B1.span: " in refusal(changed_entry, job, entry, entry.typed | {"span": "9 kN"})
