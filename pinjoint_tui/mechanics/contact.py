"""A pin in double shear, as a beam on springs that cannot pull.

Half the joint is cut into cells along the pin. Each has a line load q, and an approach w by which
pin and hole press into each other. The plates move bodily by U, and the flexibility H ties the
cells together:

    w_i + sum_j H_ij q(w_j) = U of that plate        sum q h = F/2 in each plate

Lengths are divided by the pin's diameter d, and the force by d², so q is a stress. The constants
were fitted to finite-element cases; docs/verification.md has the comparison.
"""

from functools import lru_cache
from itertools import pairwise
from math import cos, exp, pi, sin, sinh
from typing import Any, NamedTuple, TypeAlias

import numpy as np

EYE_CELLS, EAR_CELLS = 8, 12
_TOLERANCE, _MOST_STEPS = 1e-5, 60
_CELLS = EYE_CELLS + EAR_CELLS
_EYE, _EAR = slice(EYE_CELLS), slice(EYE_CELLS, _CELLS)
Array: TypeAlias = Any  # of floats. numpy's own types do not follow sums of arrays and numbers


class NoContactSolutionError(ArithmeticError):
    """Newton's method did not settle."""


class Joint(NamedTuple):
    """In mm and MPa."""

    diameter: float
    eye: float  # b
    ear: float  # a
    gap: float  # c, each side
    clearance: float  # e, on the diameter
    radius: float  # R, of the lug's round end
    length: float  # L, from the hole's centre to where the ear is held
    bore: float  # B
    pin_modulus: float  # Ep
    plate_modulus: float  # El


class Contact(NamedTuple):
    """In N, mm and MPa. Positions run from the middle of the eye."""

    moment: float
    local_stress: float  # to add to M/W, which reads low in a stubby pin
    eye_peak: float  # the pressure beside the gap, over the mean
    ear_peak: float
    travel: float  # of eye against fork, less the clearance
    sag: float  # of the pin
    pressures: list[tuple[float, float, float]]  # from, to, and pressure: negative in the ear
    moments: list[tuple[float, float]]


class _Cell(NamedTuple):
    side: int  # s: +1 in the eye, -1 in the ear
    y: float  # its centre, in its own plate
    z: float  # its centre, from mid-eye
    h: float  # its width


class _Shape:
    """All that does not depend on the load."""

    def __init__(self, joint: Joint) -> None:
        self.b, self.a, self.c, self.e, R, L, self.B = (x / joint.diameter for x in joint[1:8])
        self.Ep, self.El, self.t = joint.pin_modulus, joint.plate_modulus, R - 0.5
        b, a, c, B, Ep, El = self.b, self.a, self.c, self.B, self.Ep, self.El
        kappa = 7.8 * (1 + B**2) ** 2 / (8.8 * (1 + B**2) ** 2 + 23.6 * B**2)
        self.EI = Ep * pi * (1 - B**4) / 64
        self.GA = kappa * (Ep / 2.6) * pi * (1 - B**2) / 4

        # The cells are finest beside the gap, where the pressure crowds.
        eye = [b / 2 * sin(pi * i / (2 * EYE_CELLS)) for i in range(EYE_CELLS + 1)]
        ear = [a / 2 * (1 - cos(pi * i / EAR_CELLS)) for i in range(EAR_CELLS + 1)]
        self.cells = cells = [
            _Cell(side, (y0 + y1) / 2, start + (y0 + y1) / 2, y1 - y0)
            for side, start, edges in ((1, 0.0, eye), (-1, b / 2 + c, ear))
            for y0, y1 in pairwise(edges)
        ]
        # The same, as arrays. In a matrix, the row is cell i and the column is cell j.
        self.side, self.y, self.z, self.h = side, y, z, h = np.array(cells).T
        splay = 12 * (L + 0.341 * 2 * R / self.t) / (El * 2 * R * a**3)
        arm = np.where(side < 0, y - a / 2, 0.0)
        self.steady = (
            np.outer(side, side * h) * self.cantilever(z[:, None], z, 0.734)  # bending and shear
            + 0.479 / Ep * self._spread(0.2)  # indentation
            + splay * np.outer(arm, arm * h)
        )
        self.ovalling = self._spread(0.8) if B else 0.0
        self.ring = self._ring()

    def cantilever(self, z1: Array, z2: Array, shear: float) -> Array:
        """G: the pin's deflection at one place for a unit load at the other, held at mid-eye."""
        lo, hi = np.minimum(z1, z2), np.maximum(z1, z2)
        return lo * lo * (3 * hi - lo) / (6 * self.EI) + shear * lo / self.GA

    def _spread(self, reach: float) -> Array:
        """W: the share of cell j's load, and of its mirror image's, that is felt at cell i."""

        def S(x: Array) -> Array:
            return np.sign(x) * (1 - np.exp(-np.abs(x) / reach)) / 2

        z, near, far = self.z[:, None], self.z - self.h / 2, self.z + self.h / 2
        return S(z - near) - S(z - far) + S(z + far) - S(z + near)

    def _ring(self) -> Array:
        """How a load on a lug spreads through its thickness T."""
        reach, ring = 0.551, np.zeros((_CELLS, _CELLS))
        for plate, T in ((_EYE, self.b / 2), (_EAR, self.a)):
            y, h = self.y[plate], self.h[plate]
            lo, hi = np.minimum.outer(y, y), np.maximum.outer(y, y)
            ring[plate, plate] = (
                h * np.cosh(lo / reach) * np.cosh((T - hi) / reach) / (reach * sinh(T / reach))
            )
        return ring

    def mean_loads(self, F: float) -> Array:
        return np.where(self.side > 0, F / self.b, F / (2 * self.a))

    def flexibility(self, F: float) -> Array:
        """H. A loose pin bears on a narrow strip, and so bends the lug and itself more."""

        def looseness(E: float, q: Array) -> Array:
            return E * self.e / (E * self.e + 25.5 * q)

        g = looseness(self.El, self.mean_loads(F)[:, None])
        lug = (0.79 + (0.332 + 1.77 * g) / self.t) / self.El
        oval = 2.7 / self.Ep * looseness(self.Ep, F / self.b) * (self.B / (1 - self.B)) ** 2
        return self.steady + lug * self.ring + oval * self.ovalling

    def compliances(self) -> tuple[float, float]:
        """C0 and C1."""
        return (0.203 + 0.0934 / self.t) / self.El, 0.96 / (self.t * self.El)

    def springs(self, approaches: Array) -> tuple[Array, Array]:
        """q and dq/dw. The contact widens and stiffens as it is pressed. Once the pin has crossed
        the clearance, the far side of the hole bears."""
        (C0, C1), e = self.compliances(), self.e
        pressed = np.where(approaches > 0, approaches, -approaches - e)
        bears = pressed > 0
        w = np.where(bears, pressed, 1.0)  # any value does for a cell that does not bear
        C = C0 + C1 * np.log1p(0.02 * e / w)
        slopes = (1 + 0.02 * e * C1 / ((w + 0.02 * e) * C)) / C
        return bears * np.sign(approaches) * w / C, bears * slopes


_shape = lru_cache(maxsize=4)(_Shape)


def _balance(shape: _Shape, F: float) -> tuple[Array, float]:
    """The line loads, and U_eye + U_ear, by Newton's method."""
    H = shape.flexibility(F)
    w = shape.mean_loads(F) * sum(shape.compliances())
    in_plate = np.array([shape.side > 0, shape.side < 0], dtype=float)
    widths, unit = in_plate * shape.h, np.eye(_CELLS)
    # The unknowns are the change in each w, and then the two U themselves.
    matrix = np.zeros((_CELLS + 2, _CELLS + 2))
    matrix[:_CELLS, _CELLS:] = -in_plate.T
    for _ in range(_MOST_STEPS):
        q, slopes = shape.springs(w)
        matrix[:_CELLS, :_CELLS] = unit + H * slopes
        matrix[_CELLS:, :_CELLS] = widths * slopes
        found = np.linalg.solve(matrix, np.concatenate([-w - H @ q, F / 2 - widths @ q]))
        step = found[:_CELLS]
        w = w + step
        if np.abs(step).max() < _TOLERANCE * np.abs(w).max():
            return shape.springs(w)[0], float(found[_CELLS:].sum())
    raise NoContactSolutionError


@lru_cache(maxsize=32)
def solve_contact(joint: Joint, force: float) -> Contact:
    """Raises an ArithmeticError if there is no solution."""
    try:
        with np.errstate(all="raise", under="ignore"):
            return _solved(joint, force)
    except np.linalg.LinAlgError:
        raise NoContactSolutionError from None


def _solved(joint: Joint, force: float) -> Contact:
    d, shape = joint.diameter, _shape(joint)
    F, cells, (b, a, c, B) = force / d**2, shape.cells, (shape.b, shape.a, shape.c, shape.B)
    loads, travel = _balance(shape, F)
    q, forces = loads.tolist(), shape.side * loads * shape.h
    places = np.concatenate([[0.0], shape.z])
    arms = np.maximum(shape.z - places[:, None], 0.0)
    moments = list(zip((places * d).tolist(), (-(d**3) * (arms @ forces)).tolist(), strict=True))

    def peak(side: int) -> float:
        """The mean over the tenth of a diameter beside the gap, or all of a thinner plate."""
        start, end = (max(0, b / 2 - 0.1), b / 2) if side > 0 else (0.0, min(a, 0.1))
        carried: float = sum(
            load * max(0, min(end, cell.y + cell.h / 2) - max(start, cell.y - cell.h / 2))
            for cell, load in zip(cells, q, strict=True)
            if cell.side == side
        )
        return carried / (end - start) / (F / b if side > 0 else F / (2 * a))

    loose = shape.e * shape.El * b / F
    n = loose / (loose + 24)
    local = 0.083 + (0.16 * n * exp(-c / 0.2) - 0.125 * c) / b**2 + B**2 * (0.735 - 1.36 * n / b)
    return Contact(
        moment=max(moment for _, moment in moments),
        local_stress=F * local,
        eye_peak=peak(1),
        ear_peak=peak(-1),
        travel=travel * d,
        sag=-d * float(forces @ shape.cantilever(shape.z, b / 2 + c + a / 2, 0.829)),
        pressures=[
            ((cell.z - cell.h / 2) * d, (cell.z + cell.h / 2) * d, cell.side * load)
            for cell, load in zip(cells, q, strict=True)
        ],
        moments=moments,
    )
