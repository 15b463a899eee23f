"""A program that takes a pack as JSON, and writes it as PDF in the sizes of type that fit best."""

import ctypes
import json
import os
import signal
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import typst

from pinjoint_tui.paper.fonts import choose_fonts

_MOST_FITTED = 25  # each trial of another size of type takes as much again
_TEMPLATE = Path(__file__).with_name("templates") / "pack.typ"
# The sizes of type to try, where the usual one leaves a sheet ill fitted to its pages.
_OTHER_SCALES = (0.94, 0.88, 0.83, 1.08)
_NEARLY_EMPTY = 0.25
# A simple sheet should take two pages, and a whole joint six.
_JUST_OVER = (3, 7, 8)
_PR_SET_PDEATHSIG = 1  # from <linux/prctl.h>


class _Fit(NamedTuple):
    """How a sheet comes out in one size of type. `filled` is the share of its last page."""

    scale: float
    pages: int
    filled: float

    @property
    def sparse(self) -> bool:
        return self.pages > 1 and self.filled < _NEARLY_EMPTY

    def might_gain_from(self, scale: float) -> bool:
        if scale == min(_OTHER_SCALES):  # a last resort
            return self.pages in (3, 7)
        just_over = self.pages in _JUST_OVER and self.filled < 0.2 * self.pages
        return self.sparse or (just_over and scale < 1)


def typeset(data: str, sheets: int, fonts: typst.Fonts) -> bytes:
    def compiler(scales: list[float]) -> typst.Compiler:
        inputs = {"pack": data, "scales": json.dumps(scales)}
        return typst.Compiler(_TEMPLATE, root=_TEMPLATE.parent, font_paths=fonts, sys_inputs=inputs)

    def fits(scales: list[float]) -> list[_Fit]:
        ends = json.loads(compiler(scales).query("<end>", field="value"))
        return [_Fit(scale, **end) for scale, end in zip(scales, ends, strict=True)]

    written = compiler(_best_scales(fits, sheets)).compile(format="pdf")
    assert isinstance(written, bytes)
    return written


def _best_scales(fits: Callable[[list[float]], list[_Fit]], count: int) -> list[float]:
    if count > _MOST_FITTED:
        return [1.0] * count
    best = fits([1.0] * count)
    for scale in _OTHER_SCALES:
        scales = [scale if fit.might_gain_from(scale) else fit.scale for fit in best]
        if scale in scales:
            pairs = zip(best, fits(scales), strict=True)
            best = [min(pair, key=lambda fit: (fit.sparse, fit.pages)) for pair in pairs]
    return [fit.scale for fit in best]


def _end_with_parent(parent: int) -> None:
    """Ask Linux to kill this process when its parent ends, even if the parent gets SIGKILL."""
    if sys.platform != "linux":
        return
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    if os.getppid() != parent:
        sys.exit("The program that asked for the PDF has already ended.")


def main() -> None:
    """Answer one request from `typesetter_process`. The argument is the parent's process ID.

    The output is a line of JSON that lists the characters with no glyph, followed by the PDF.
    """
    _end_with_parent(int(sys.argv[1]))
    request = json.load(sys.stdin.buffer)
    pack = request["pack"]
    fonts, missing = choose_fonts(request["characters"])
    document = typeset(json.dumps(pack), len(pack["sheets"]) + pack["several"], fonts)
    sys.stdout.buffer.write(json.dumps(missing).encode() + b"\n" + document)


if __name__ == "__main__":
    main()
