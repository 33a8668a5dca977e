"""Fills in a template within Jinja's sandbox, narrowed so that time and memory are bounded."""

from __future__ import annotations

import re
import traceback
from collections.abc import Callable, Mapping
from typing import Any

from jinja2 import StrictUndefined, TemplateSyntaxError, Undefined, nodes, pass_context
from jinja2.runtime import Context, LoopContext, Macro
from jinja2.sandbox import ImmutableSandboxedEnvironment
from jinja2.visitor import NodeTransformer
from markupsafe import Markup, escape

from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.engine.record import Template
from calcdoc.media import limits
from calcdoc.report.deadline import OutOfTime, deadline

# Each tag that a template opens is given this attribute, so that an error in the result can name its line.
LINE = "data-calcdoc-line"
_FILTERS = ("capitalize", "default", "first", "join", "last", "length", "lower", "title", "trim", "upper")
_TESTS = ("defined", "even", "none", "odd")
_OF_A_LOOP = ("first", "index", "index0", "last", "length")
_STATEMENTS = (nodes.Output, nodes.If, nodes.For, nodes.Assign, nodes.Macro)
_LARGEST = 1e12
_CHARGED = "charged"


def filled(template: Template, values: Mapping[str, Any]) -> str:
    sandbox = _Sandbox([value for value in values.values() if callable(value)])
    try:
        with deadline(limits.FILLING_SECONDS, every_line=True):
            tree = _Metered(template.file).visit(sandbox.parse(template.text))
            code = sandbox.compile(tree.set_environment(sandbox), filename=template.file)
            return sandbox.template_class.from_code(sandbox, code, {}).render(values)
    except TemplateSyntaxError as error:
        raise InputError(f"{template.file}:{error.lineno}: {_sentence(error.message or '')}") from None
    except OutOfTime:
        raise InputError(f"{template.file}: it takes more than {limits.FILLING_SECONDS:g} s to fill in.") from None
    except Exception as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == template.file]
        place = f"{template.file}:{lines[-1]}" if lines else template.file
        cause = "it is nested too deeply, or a macro calls itself" if isinstance(error, RecursionError) else str(error)
        unknown = re.fullmatch(r"'(\w+)' is undefined", cause)
        raise InputError(f"{place}: {_sentence(cause)}{suggestion(unknown[1], values) if unknown else ''}") from None


def _sentence(cause: str) -> str:
    return cause[:1].lower() + cause[1:200] + ("" if cause.endswith((".", "?")) else ".")


class _Sandbox(ImmutableSandboxedEnvironment):
    """Values have keys and no methods, and every character that is built or written counts towards a limit."""

    intercepted_binops = frozenset(("+", "-", "*", "/", "//", "%", "**"))

    def __init__(self, functions: list[Callable[..., Any]]) -> None:
        super().__init__(
            autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True, optimized=False
        )
        self._functions = functions
        self._left = limits.TEMPLATE_CHARACTERS
        self.globals = {}
        self.filters = {name: self.filters[name] for name in _FILTERS} | {"join": self._joined, _CHARGED: self._charged}
        self.tests = {name: self.tests[name] for name in _TESTS}

    def _charge(self, characters: int) -> None:
        self._left -= characters + 1
        if self._left < 0:
            raise InputError(f"it makes more than the limit of {limits.TEMPLATE_CHARACTERS} characters")

    # Taking the context keeps Jinja from working it out once, when it compiles.
    @pass_context
    def _charged(self, context: Context, value: Any) -> Any:
        if callable(value) and not isinstance(value, Undefined):
            raise InputError("a function or macro must be called, like logo(40, 10)")
        self._charge(0 if isinstance(value, Undefined) else len(str(value)))
        return value

    def _joined(self, items: Any, between: Any = "") -> Markup:
        self._charge(len(items) * len(str(between)))
        return escape(between).join(items)

    def getattr(self, obj: Any, attribute: str) -> Any:
        return self.getitem(obj, attribute)

    def getitem(self, obj: Any, argument: Any) -> Any:
        if isinstance(obj, Undefined):
            return obj[argument]
        if isinstance(obj, LoopContext) and argument in _OF_A_LOOP:
            return getattr(obj, argument)
        if isinstance(obj, dict) and argument in obj:
            return obj[argument]
        if isinstance(obj, list | tuple | str) and isinstance(argument, int) and -len(obj) <= argument < len(obj):
            return obj[argument]
        hint = suggestion(str(argument), map(str, obj)) if isinstance(obj, dict) else ""
        return self.undefined(hint=f"there is no {excerpt(str(argument))} here.{hint}")

    def is_safe_callable(self, obj: Any) -> bool:
        return isinstance(obj, Macro | Undefined) or any(obj is function for function in self._functions)

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        if operator == "**" or not all(
            isinstance(side, int | float) and abs(side) < _LARGEST for side in (left, right)
        ):
            raise InputError("arithmetic takes ordinary numbers, and no powers. Join text with ~")
        return super().call_binop(context, operator, left, right)


class _Metered(NodeTransformer):
    def __init__(self, file: str) -> None:
        self.file = file

    def generic_visit(self, node: nodes.Node, *args: Any, **kwargs: Any) -> nodes.Node:
        if isinstance(node, nodes.Stmt) and not isinstance(node, _STATEMENTS):
            raise TemplateSyntaxError("a template may use only if, for, set and macro, and no other file", node.lineno)
        if isinstance(node, nodes.Filter) and node.name not in _FILTERS:
            raise TemplateSyntaxError(f"there is no filter {node.name}. Use {', '.join(_FILTERS)}", node.lineno)
        if getattr(node, "dyn_args", None) or getattr(node, "dyn_kwargs", None):
            raise TemplateSyntaxError("arguments cannot be spread with * or **", node.lineno)
        node = super().generic_visit(node)
        match node:
            case nodes.TemplateData():
                node.data = _numbered(node.data, node.lineno)
            case nodes.Output() | nodes.Concat():
                node.nodes = [_charged(part) for part in node.nodes]
            case nodes.List() | nodes.Tuple() if getattr(node, "ctx", "load") == "load":
                node.items = [_charged(part) for part in node.items]
            case nodes.Pair():
                node.key, node.value = _charged(node.key), _charged(node.value)
            case nodes.Keyword():
                node.value = _charged(node.value)
            case nodes.Call():
                node.args = [_charged(part) for part in node.args]
            case nodes.Filter() if node.name != "length":
                return _charged(node)
            case nodes.Slice():
                raise TemplateSyntaxError("a template cannot take slices", node.lineno)
        return node


def _charged(node: nodes.Expr) -> nodes.Expr:
    return nodes.Filter(node, _CHARGED, [], [], None, None, lineno=node.lineno)


def _numbered(text: str, first: int) -> str:
    lines = enumerate(text.split("\n"), first)
    return "\n".join(re.sub(r"<[a-zA-Z][\w-]*(?![\w-])", rf'\g<0> {LINE}="{number}"', line) for number, line in lines)
