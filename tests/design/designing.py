"""Jobs from text, and the slow ways to the answers that sizing must give."""

from calcdoc.design import evidence, studs
from calcdoc.design.evidence import Rules
from calcdoc.design.trials import try_member
from calcdoc.inputs.files import decoded
from calcdoc.inputs.reader import job_from


def job_of(text):
    return job_from(decoded("job.toml", text.encode()), beside=None)


def proofs_tested(text, stride):
    """Holds each proof against the layouts that it rules out. Returns the names of the checks that gave one."""
    job = job_of(text)
    entry = job.entries[0]
    every = [series[::-stride][::-1] for series in studs.layouts(entry.table, entry.typed["studs"])]
    trials = [
        [try_member(job, entry, entry.typed | {"studs": one.typed}, stops_early=False) for one in series]
        for series in every
    ]
    sparsest = next(row[0] for row in trials if len(row) > 1)
    names = set()
    for row in trials:
        for index, trial in enumerate(row):
            reached = {
                Rules.EVERY_LAYOUT: [one for other in trials for one in other],
                Rules.EVERY_SPACING: row,
                Rules.FEWER_ROWS: row[:index],
                Rules.MORE_ROWS: row[index + 1 :],
            }
            for rules, check in evidence.proofs(trial, lambda: evidence.is_plastic(sparsest)):
                names.add(name := evidence.name_of(check))
                for other in reached[rules]:
                    assert other.error or name in map(evidence.name_of, other.unmet), (name, rules, index)
    return names
