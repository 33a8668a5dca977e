"""A PNG or JPEG as a viewer shows it: upright, in sRGB or grey, and with nothing else that its file held."""

from __future__ import annotations

import io
import warnings
from dataclasses import dataclass
from functools import lru_cache

from PIL import Image, ImageCms, ImageFile, ImageOps, UnidentifiedImageError

from calcdoc.engine.errors import InputError
from calcdoc.media import limits

_MM_IN_A_PIXEL = 25.4 / 96
_GREYS = ("1", "L", "LA", "I;16")


@dataclass(frozen=True)
class Raster:
    """`content` is a JPEG, or a PNG in grey or RGB with or without alpha. `size` is the original's, in mm."""

    media_type: str
    content: bytes
    size: tuple[float, float]


@lru_cache(maxsize=32)
def cleaned(content: bytes) -> Raster:
    # WeasyPrint sets this for the whole process, and a sketch that is cut short would then pass, part blank.
    before, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            with Image.open(io.BytesIO(content), formats=list(limits.PIXELS)) as image:
                return _cleaned(image)
    except InputError:
        raise
    except UnidentifiedImageError:
        raise InputError("this is not a PNG or JPEG picture, whatever its name. Save it as one.") from None
    except Image.DecompressionBombError:
        raise InputError("the picture is far over the limit on pixels. Scale it down.") from None
    except Exception as error:  # Pillow's readers raise whatever the damage leads them to.
        raise InputError(f"the picture is damaged ({str(error)[:100]}). Save it again.") from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = before


def _cleaned(image: Image.Image) -> Raster:
    # A camera's JPEG with a second view inside opens as MPO.
    kind = "PNG" if image.format == "PNG" else "JPEG"
    if image.width * image.height > limits.PIXELS[kind]:
        raise InputError(
            f"the picture has {image.width} × {image.height} pixels, and the limit for a {kind} is "
            f"{limits.PIXELS[kind] // 1_000_000} million. Scale it down."
        )
    longest, most = max(image.size), limits.PIXELS_ON_A_SIDE
    image.draft(None, (max(image.width * most // longest, 1), max(image.height * most // longest, 1)))
    ImageOps.exif_transpose(image, in_place=True)
    scale = longest / max(image.size) * _MM_IN_A_PIXEL
    size = image.width * scale, image.height * scale
    profile, image = image.info.get("icc_profile"), _in_eight_bits(image)
    image.thumbnail((most, most), Image.Resampling.LANCZOS)
    image = _in_srgb(image, profile)
    image.info = {}
    saved = io.BytesIO()
    image.save(saved, kind, **({"quality": 90, "subsampling": 0} if kind == "JPEG" else {"compress_level": 4}))
    return Raster(f"image/{kind.lower()}", saved.getvalue(), size)


def _in_eight_bits(image: Image.Image) -> Image.Image:
    if image.mode == "I;16":
        # Pillow's own conversion would clip the range, and turn all but the darkest grey to white.
        wide, clear = image.convert("I"), image.info.get("transparency")
        image = wide.point([level >> 8 for level in range(65536)], "L")
        if clear is not None:
            image.putalpha(wide.point([255 * (level != clear) for level in range(65536)], "L"))
        image.info = {}
    mode = "CMYK" if image.mode == "CMYK" else ("L" if image.mode in _GREYS else "RGB")
    mode += "A" * image.has_transparency_data
    return image if image.mode == mode else image.convert(mode)


def _in_srgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    if profile and image.mode not in _GREYS:
        try:
            mode = "RGBA" if image.mode == "RGBA" else "RGB"
            own = ImageCms.ImageCmsProfile(io.BytesIO(profile))
            image = ImageCms.profileToProfile(image, own, ImageCms.createProfile("sRGB"), outputMode=mode) or image
        except (OSError, ImageCms.PyCMSError):
            # Viewers, too, pass over a profile that they cannot use.
            pass
    return image.convert("RGB") if image.mode == "CMYK" else image
