"""Finds the formulas written in the library, and records which of them, and which of their branches, are worked."""

import ast
import itertools
import sys
from contextlib import contextmanager
from dataclasses import dataclass, field

import pytest

from calcdoc.engine import evaluate, nodes
from calcdoc.engine.clause import Clause
from calcdoc.engine.statements import parse_definition
from tests.support import ROOT

METHODS = ("let", "solve", "scope", "check", "case", "unverified")


def library(american=False):
    """The files that may hold formulas: those with aisc or asce in their path, or else all the others."""
    paths = [path for part in ("codes", "mechanics", "members") for path in (ROOT / "calcdoc" / part).rglob("*.py")]
    return sorted(
        path for path in paths if any(code in str(path.relative_to(ROOT)) for code in ("aisc", "asce")) == american
    )


def written(paths):
    """Each call that works a formula, by its file and where it ends."""
    return {
        (str(path), node.end_lineno, node.end_col_offset)
        for path in paths
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
        and isinstance(node.func, ast.Attribute)
        and node.func.attr in METHODS
        and ast.unparse(node.func) != "np.linalg.solve"
    }


@dataclass
class Trace:
    sites: set = field(default_factory=set)
    branches: set = field(default_factory=set)
    taken: set = field(default_factory=set)

    def unworked(self, paths):
        return sorted(written(paths) - self.sites)

    def untaken(self, paths):
        files = {str(path) for path in paths}
        return sorted(branch for branch in self.branches - self.taken if branch[0][0] in files)


@contextmanager
def tracing():
    """Yields the Trace of whatever is worked inside the block."""
    trace = Trace()

    def traced(method):
        def call(self, text, *arguments, **keywords):
            frame = sys._getframe(1)
            _, line, _, column = next(itertools.islice(frame.f_code.co_positions(), frame.f_lasti // 2, None))
            site = (frame.f_code.co_filename, line, column)
            trace.sites.add(site)
            if method.__name__ == "let" and (formula := parse_definition(text).formula).tree.has_choice:
                sizes = self._operands(formula).sizes
                choices = [node for node in formula.tree.walk() if isinstance(node, nodes.Conditional)]
                for index, choice in enumerate(choices):
                    trace.branches.update((site, index, number) for number in range(len(choice.children[::2])))
                chosen = formula.tree
                while isinstance(chosen := nodes.bare(chosen), nodes.Conditional):
                    picked = evaluate.branch(chosen, sizes)[0]
                    trace.taken.add((site, choices.index(chosen), chosen.children[::2].index(picked)))
                    chosen = picked
            return method(self, text, *arguments, **keywords)

        return call

    with pytest.MonkeyPatch.context() as patch:
        for name in METHODS:
            patch.setattr(Clause, name, traced(getattr(Clause, name)))
        yield trace
