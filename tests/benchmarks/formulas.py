"""The same formulas, written for calcdoc and for each peer. The peers take bare numbers, in N and mm."""

import math
import re

INPUTS = {"b": (200, "mm"), "h": (400, "mm"), "t": (12, "mm"), "L": (7500, "mm"), "w": (24, "N/mm")}
INPUTS |= {"f": (355, "MPa"), "E": (210000, "MPa")}
SHAPES = [
    ("M", "{k}*f*b*h**2/6", "Nmm", "Bending resistance"),
    ("d", "5*{k}*w*L**4/(32*E*b*h**3)", "mm", "Deflection"),
    ("V", "{k}*h*t*f/sqrt(3)", "N", "Shear resistance"),
    ("R", "{k}*f*(2*b*t + (h - 2*t)*t)", "N", "Squash load"),
    ("s", "sqrt(f/E)*L/({k}*h)", "", "Slenderness"),
]


def lines(count):
    """No two are alike, so that no cache can serve one from another."""
    for index in range(count):
        name, formula, unit, what = SHAPES[index % len(SHAPES)]
        yield f"{name}_{index}", formula.format(k=f"{0.5 + index / 1000:.3f}"), unit, f"{what} of plate {index}"


def for_calcdoc(count):
    given = [f"{name} = {value} {unit}" for name, (value, unit) in INPUTS.items()]
    return "\n".join([*given, *(f"{name} = {formula} | {what}" for name, formula, _, what in lines(count))])


def for_handcalcs(count):
    body = [f"{name} = {value}" for name, (value, _) in INPUTS.items()]
    body += [f"{name} = {formula}  # {what}" for name, formula, _, what in lines(count)]
    head = "from math import sqrt\nfrom handcalcs.decorator import handcalc\n@handcalc()"
    return _script(head, [*body, "return locals()"], "calculation()[0]")


def for_efficalc(count):
    body = [f"{name} = Input({name!r}, {value}, {unit!r})" for name, (value, unit) in INPUTS.items()]
    body += [f"Calculation({name!r}, {formula}, {unit!r}, {what!r})" for name, formula, unit, what in lines(count)]
    head = "from efficalc import Calculation, Input, sqrt\nfrom efficalc.report_builder import ReportBuilder"
    return _script(head, body, "ReportBuilder(calculation).get_html_as_str()")


def _script(head, body, result):
    function = "def calculation():\n" + "".join(f"    {line}\n" for line in body)
    return f"{head}\n{function}open('out.txt', 'w', encoding='utf-8').write({result})\n"


def for_typst(count):
    """It only sets the lines, so each is given its values and a result of the usual length."""

    def maths(formula, leaf):
        return re.sub(r"\b[A-Za-z]\b", leaf, formula).replace("**", "^").replace("*", " times ")

    def value(name):
        return '({} "{}")'.format(*INPUTS[name[0]])

    return "\n\n".join(
        f'{what} $ {name} = {maths(formula, lambda name: name[0])} = {maths(formula, value)} = {math.pi:.3f} "{unit}" $'
        for name, formula, unit, what in lines(count)
    )


TYPST = "import typst; typst.compile('sheet.typ', 'typst.pdf', ignore_system_fonts=True, pdf_standards=['a-3u'])"
