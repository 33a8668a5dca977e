"""Another program's PDF, as pages that only draw: no scripts, attachments, links or form fields."""

from __future__ import annotations

import contextlib
import io
import logging
import warnings
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name, Stream

from calcdoc.engine.errors import InputError
from calcdoc.media import limits
from calcdoc.media.conformance import Conformance
from calcdoc.media.streams import Repacker, listed

# What a picture or a form may carry beside its looks.
_BAGGAGE = ("/AF", "/Metadata", "/PieceInfo", "/OPI", "/Ref", "/Alternates", "/StructParent", "/StructParents", "/AA")
_NOT_DRAWN = ("/Filespec", "/EmbeddedFile", "/Action", "/Annot", "/Page", "/Pages", "/Catalog")
_HIDDEN, _NOT_VIEWED = 2, 32
# The longest side that viewers and PDF/A allow, in points.
_LONGEST = 14400
# What an object of the wrong kind raises.
_WRONG_SHAPE = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RuntimeError)


@dataclass(frozen=True)
class Leaf:
    """A page as a form that fills a size in points, the right way up."""

    form: pikepdf.Object
    width: float
    height: float


@dataclass
class Document:
    conformance: Conformance
    leaves: list[Leaf] = field(default_factory=list)
    # Each layer, and whether it is shown.
    layers: list[tuple[pikepdf.Object, bool]] = field(default_factory=list)
    losses: list[str] = field(default_factory=list)


@contextlib.contextmanager
def cleaned(content: bytes) -> Iterator[Document]:
    """Its objects can be copied only while it is open."""
    if b"%PDF-" not in content[:1024]:
        raise InputError("this is not a PDF file." if content else "the file is empty.")
    logging.getLogger("pikepdf").setLevel(logging.CRITICAL)
    with contextlib.ExitStack() as stack:
        try:
            # A repair may lose pages or parts of them, unseen.
            pdf = stack.enter_context(pikepdf.open(io.BytesIO(content), attempt_recovery=False))
            if pdf.is_encrypted:
                raise pikepdf.PasswordError
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                document = _Cleaner(pdf).document()
        except InputError:
            raise
        except pikepdf.PasswordError:
            raise InputError("the file is encrypted. Use a copy with no password and no restrictions.") from None
        except (pikepdf.PikepdfError, zlib.error, *_WRONG_SHAPE) as error:
            cause = str(error).rpartition(": ")[2][:100]
            raise InputError(f"the file is damaged ({cause}). Get another copy, or print it to a new PDF.") from None
        yield document


class _Cleaner:
    def __init__(self, pdf: pikepdf.Pdf) -> None:
        self.pdf = pdf
        self.repacker = Repacker(pdf)
        self.conformance = Conformance(pdf, self.repacker)
        self.count = 0

    def document(self) -> Document:
        pdf, found = self.pdf, Document(self.conformance)
        if not 0 < len(pdf.pages) <= limits.APPENDIX_PAGES:
            raise InputError(f"it has {len(pdf.pages)} pages, and an appendix may have 1 to {limits.APPENDIX_PAGES}.")
        if pdf.Root.get("/NeedsRendering"):
            raise InputError("it is a form that only a script can draw (XFA). Print it to a new PDF.")
        for page in pdf.pages:
            # qpdf unpacks these without limit when it adds the comments.
            for stream in listed(page.obj.get("/Contents")):
                self.repacker.repack(stream)
        if lost := self._draw_annotations():
            found.losses.append(f"Comments or form fields that store no appearance are not shown: {lost}.")
        found.leaves = [self._leaf(page) for page in pdf.pages]
        found.layers = list(self._layers())
        self._clean([*(leaf.form for leaf in found.leaves), *(layer for layer, _ in found.layers)])
        # Files saved on macOS list objects that they never use.
        if damage := [text for text in map(str, pdf.get_warnings()) if "object has offset 0" not in text]:
            raise pikepdf.PdfError(damage[0])
        return found

    def _draw_annotations(self) -> int:
        """Stamps, comments and filled fields become part of the page. Gives the number that could not."""
        notes = [note for page in self.pdf.pages for note in listed(page.obj.get("/Annots")) if note is not None]
        self._clean([note.AP for note in notes if "/AP" in note], only_unpack=True)
        if notes:
            self.pdf.generate_appearance_streams()
        lost = [
            note
            for note in notes
            if "/AP" not in note
            and not int(note.get("/F", 0)) & (_HIDDEN | _NOT_VIEWED)
            and note.get("/Subtype") not in ("/Link", "/Popup", "/FileAttachment")
            and (note.get("/Subtype") != "/Widget" or note.get("/V"))
        ]
        if notes:
            self.pdf.flatten_annotations("screen")
        return len(lost)

    def _leaf(self, page: pikepdf.Page) -> Leaf:
        (x0, y0, x1, y1), crop = _corners(page.mediabox), _corners(page.cropbox)
        x0, y0, x1, y1 = max(x0, crop[0]), max(y0, crop[1]), min(x1, crop[2]), min(y1, crop[3])
        scale = min(float(page.obj.get("/UserUnit", 1)), _LONGEST / max(x1 - x0, y1 - y0, 1))
        if min(x1 - x0, y1 - y0) * scale < 36 or scale <= 0:
            raise InputError(f"its page {page.index + 1} is less than half an inch across.")
        turns = int(page.obj.get("/Rotate", 0)) // 90 % 4
        matrix = [(1, 0, 0, 1, -x0, -y0), (0, -1, 1, 0, -y0, x1), (-1, 0, 0, -1, x1, y1), (0, 1, -1, 0, y1, -x0)][turns]
        content = b"\n".join(self.repacker.repack(stream) for stream in listed(page.obj.get("/Contents")))
        form = self.pdf.make_stream(
            content,
            Type=Name.XObject,
            Subtype=Name.Form,
            BBox=[x0, y0, x1, y1],
            Matrix=[round(entry * scale, 5) for entry in matrix],
            Resources=page.obj.get("/Resources", Dictionary()),
        )
        if "/Group" in page.obj:
            form.Group = page.obj.Group
        sides = (round((x1 - x0) * scale, 3), round((y1 - y0) * scale, 3))
        return Leaf(form, *(sides[::-1] if turns % 2 else sides))

    def _layers(self) -> Iterator[tuple[pikepdf.Object, bool]]:
        layers = self.pdf.Root.get("/OCProperties", Dictionary())
        state = layers.get("/D", Dictionary())
        on, off = ({layer.objgen for layer in listed(state.get(key)) if layer is not None} for key in ("/ON", "/OFF"))
        for layer in listed(layers.get("/OCGs")):
            if isinstance(layer, Dictionary) and layer.is_indirect:
                yield layer, layer.objgen not in off and (layer.objgen in on or state.get("/BaseState") != "/OFF")

    def _clean(self, waiting: list[Any], *, only_unpack: bool = False) -> None:
        """Visits all that the given objects lead to."""
        seen = set()
        while waiting:
            item = waiting.pop()
            if not isinstance(item, Array | Dictionary | Stream) or (item.is_indirect and item.objgen in seen):
                continue
            seen.add(item.objgen)
            self.count += 1
            if self.count > limits.APPENDIX_OBJECTS:
                raise InputError(f"it has more than the limit of {limits.APPENDIX_OBJECTS} objects.")
            keys: Any = range(len(item)) if isinstance(item, Array) else list(item.keys())
            for key in keys:
                if _is_baggage(item, key):
                    _remove(item, key)
                else:
                    waiting.append(item[key])
            if isinstance(item, Stream) and "/F" in item:
                raise InputError("it takes a part of a page from another file. Print it to a new PDF.")
            content = self.repacker.repack(item) if isinstance(item, Stream) else b""
            if not only_unpack and not isinstance(item, Array):
                self.conformance.inspect(item, content)


def _is_baggage(holder: Any, key: str | int) -> bool:
    if isinstance(holder, Stream) and key in _BAGGAGE:
        return True
    item = holder[key]
    if not isinstance(item, Dictionary | Stream):
        return False
    return item.get("/Type") in _NOT_DRAWN or "/EF" in item or "/JS" in item or item.get("/Subtype") == "/PS"


def _remove(holder: Any, key: str | int) -> None:
    if isinstance(key, int):
        holder[key] = None
    else:
        del holder[key]


def _corners(box: Any) -> tuple[float, float, float, float]:
    x0, y0, x1, y1 = map(float, box)
    return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)
