"""Unpacks the streams of a stranger's PDF within limits, and stores them so that saving cannot change their hashes."""

from __future__ import annotations

import zlib
from typing import Any

import pikepdf
from pikepdf import Array, Name

from calcdoc.engine.errors import InputError
from calcdoc.media import limits

_FLATE, _LZW, _RUNS = ("/FlateDecode", "/Fl"), ("/LZWDecode", "/LZW"), ("/RunLengthDecode", "/RL")
_GENERAL = (*_FLATE, *_LZW, *_RUNS, "/ASCII85Decode", "/A85", "/ASCIIHexDecode", "/AHx")


def listed(item: Any) -> list[Any]:
    return [] if item is None else list(item) if isinstance(item, Array) else [item]


class Repacker:
    def __init__(self, pdf: pikepdf.Pdf) -> None:
        self._scratch = pdf.make_stream(b"")
        self._left = limits.UNPACKED_BYTES

    def repack(self, stream: Any) -> bytes:
        """Gives the data. It leaves plain Flate, or only a filter for pictures."""
        content, filters = bytes(stream.read_raw_bytes()), listed(stream.get("/Filter"))
        settings = [*listed(stream.get("/DecodeParms")), *[None] * len(filters)]
        is_plain = filters == [Name.FlateDecode] and "/DecodeParms" not in stream and bool(content)
        while filters and str(filters[0]) in _GENERAL:
            content = self._undone(content, filters.pop(0), settings.pop(0))
        self._left -= len(content)
        _refuse_swelling(len(content), self._left)
        if filters:
            setting = settings[0] if isinstance(settings[0], pikepdf.Dictionary) else None
            stream.write(content, filter=filters[0], decode_parms=setting)
        elif not is_plain:
            stream.write(zlib.compress(content), filter=Name.FlateDecode)
        return content

    def _undone(self, content: bytes, filter: Name, setting: Any) -> bytes:
        if not content:
            return content
        if str(filter) in _FLATE:
            inflater = zlib.decompressobj()
            unpacked = inflater.decompress(content, limits.STREAM_BYTES + 1)
            _refuse_swelling(len(unpacked))
            if not inflater.eof:
                raise pikepdf.PdfError("a stream is cut short")
            if setting is None:
                return unpacked
        elif str(filter) in _LZW:
            _refuse_swelling(_lzw_length(content, setting.get("/EarlyChange", 1) if setting else 1))
        elif str(filter) in _RUNS:
            _refuse_swelling(_run_length(content))
        if setting is not None:
            # A predictor makes room for a whole row before it reads any.
            _refuse_swelling(int(setting.get("/Columns", 1)) * int(setting.get("/Colors", 1)))
        self._scratch.write(content, filter=filter, decode_parms=setting)
        return bytes(self._scratch.read_bytes(pikepdf.StreamDecodeLevel.specialized))


def _refuse_swelling(length: int, left: int = 0) -> None:
    if length > limits.STREAM_BYTES or left < 0:
        what, most = ("it", limits.UNPACKED_BYTES) if left < 0 else ("a page or picture in it", limits.STREAM_BYTES)
        raise InputError(f"{what} unpacks to more than the limit of {most // 1_000_000} MB. Save it at lower quality.")


def _run_length(content: bytes) -> int:
    length = at = 0
    while at < len(content) and (count := content[at]) != 128 and length <= limits.STREAM_BYTES:
        length, at = (length + count + 1, at + count + 2) if count < 128 else (length + 257 - count, at + 2)
    return length


def _lzw_length(content: bytes, early: int) -> int:
    """Follows only the length of each entry in the table, since qpdf sets no limit on what it unpacks."""
    lengths, total, last, held, bits = [1] * 258, 0, 0, 0, 0
    for byte in content:
        held, bits = held << 8 | byte, bits + 8
        if bits < (width := min((len(lengths) + early).bit_length(), 12)):
            continue
        bits -= width
        code, held = divmod(held, 1 << bits)
        if code == 257 or total > limits.STREAM_BYTES:
            break
        if code == 256:
            lengths, last = [1] * 258, 0
            continue
        if last:
            lengths.append(last + 1)
        last = lengths[min(code, len(lengths) - 1)]
        total += last
    return total
