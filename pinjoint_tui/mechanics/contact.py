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
from math import cos, cosh, exp, log1p, pi, sin, sinh
from operator import mul
from typing import NamedTuple

from pinjoint_tui.mechanics.linear import solve_linear

EYE_CELLS, EAR_CELLS = 8, 12
_TOLERANCE, _MOST_STEPS = 1e-5, 60
Matrix = list[list[float]]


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
        splay = 12 * (L + 0.341 * 2 * R / self.t) / (El * 2 * R * a**3)
        self.steady = [
            [
                i.side * j.side * self.cantilever(i.z, j.z, 0.734) * j.h  # bending and shear
                + 0.479 / Ep * indentation
                + (splay * (i.y - a / 2) * (j.y - a / 2) * j.h if i.side == j.side < 0 else 0.0)
                for j, indentation in zip(cells, spread, strict=True)
            ]
            for i, spread in zip(cells, self._spread(0.2), strict=True)
        ]
        self.ovalling = self._spread(0.8) if B else None
        self.ring = [[self._ring(i, j) for j in cells] for i in cells]

    def cantilever(self, z1: float, z2: float, shear: float) -> float:
        """G: the pin's deflection at one place for a unit load at the other, held at mid-eye."""
        lo, hi = (z1, z2) if z1 < z2 else (z2, z1)
        return lo * lo * (3 * hi - lo) / (6 * self.EI) + shear * lo / self.GA

    def _spread(self, reach: float) -> Matrix:
        """W: the share of cell j's load, and of its mirror image's, that is felt at cell i."""

        def S(x: float) -> float:
            return (1 - exp(-x / reach)) / 2 if x > 0 else (exp(x / reach) - 1) / 2

        edges = [(j.z - j.h / 2, j.z + j.h / 2) for j in self.cells]
        return [
            [S(z - near) - S(z - far) + S(z + far) - S(z + near) for near, far in edges]
            for _, _, z, _ in self.cells
        ]

    def _ring(self, i: _Cell, j: _Cell) -> float:
        """How a load on a lug spreads through its thickness T."""
        if i.side != j.side:
            return 0.0
        reach, T = 0.551, self.b / 2 if i.side > 0 else self.a
        lo, hi = (i.y, j.y) if i.y < j.y else (j.y, i.y)
        return j.h * cosh(lo / reach) * cosh((T - hi) / reach) / (reach * sinh(T / reach))

    def mean_load(self, side: int, F: float) -> float:
        return F / self.b if side > 0 else F / (2 * self.a)

    def flexibility(self, F: float) -> Matrix:
        """H. A loose pin bears on a narrow strip, and so bends the lug and itself more."""

        def looseness(E: float, q: float) -> float:
            return E * self.e / (E * self.e + 25.5 * q)

        H = []
        for cell, steady, ring in zip(self.cells, self.steady, self.ring, strict=True):
            g = looseness(self.El, self.mean_load(cell.side, F))
            lug = (0.79 + (0.332 + 1.77 * g) / self.t) / self.El
            H.append([x + lug * y for x, y in zip(steady, ring, strict=True)])
        if self.ovalling:
            oval = 2.7 / self.Ep * looseness(self.Ep, F / self.b) * (self.B / (1 - self.B)) ** 2
            pairs = zip(H, self.ovalling, strict=True)
            H = [[x + oval * y for x, y in zip(*rows, strict=True)] for rows in pairs]
        return H

    def compliances(self) -> tuple[float, float]:
        """C0 and C1."""
        return (0.203 + 0.0934 / self.t) / self.El, 0.96 / (self.t * self.El)

    def springs(self, approaches: list[float]) -> tuple[list[float], list[float]]:
        """q and dq/dw. The contact widens and stiffens as it is pressed. Once the pin has crossed
        the clearance, the far side of the hole bears."""
        (C0, C1), e = self.compliances(), self.e
        loads, slopes = [], []
        for approach in approaches:
            sign, w = (1, approach) if approach > 0 else (-1, -approach - e)
            if w > 0:
                C = C0 + C1 * log1p(0.02 * e / w)
                loads.append(sign * w / C)
                slopes.append((1 + 0.02 * e * C1 / ((w + 0.02 * e) * C)) / C)
            else:
                loads.append(0.0)
                slopes.append(0.0)
        return loads, slopes


_shape = lru_cache(maxsize=4)(_Shape)


def _balance(shape: _Shape, F: float) -> tuple[list[float], float]:
    """The line loads, and U_eye + U_ear, by Newton's method."""
    cells, H = shape.cells, shape.flexibility(F)
    w = [shape.mean_load(cell.side, F) * sum(shape.compliances()) for cell in cells]
    for _ in range(_MOST_STEPS):
        q, slopes = shape.springs(w)
        # The unknowns are the change in each w, and then the two U themselves.
        rows = []
        for i, cell in enumerate(cells):
            row = list(map(mul, H[i], slopes))
            row[i] += 1
            plates = [-1.0, 0.0] if cell.side > 0 else [0.0, -1.0]
            rows.append([*row, *plates, -w[i] - sum(map(mul, H[i], q))])
        for side in (1, -1):
            widths = [cell.h if cell.side == side else 0.0 for cell in cells]
            rows.append([*map(mul, widths, slopes), 0.0, 0.0, F / 2 - sum(map(mul, widths, q))])
        *step, U_eye, U_ear = solve_linear(rows)
        w = [old + change for old, change in zip(w, step, strict=True)]
        if max(map(abs, step)) < _TOLERANCE * max(map(abs, w)):
            return shape.springs(w)[0], U_eye + U_ear
    raise NoContactSolutionError


@lru_cache(maxsize=32)
def solve_contact(joint: Joint, force: float) -> Contact:
    """Raises an ArithmeticError if there is no solution."""
    d, shape = joint.diameter, _shape(joint)
    F, cells, (b, a, c, B) = force / d**2, shape.cells, (shape.b, shape.a, shape.c, shape.B)
    q, travel = _balance(shape, F)
    forces = [(cell.z, cell.side * load * cell.h) for cell, load in zip(cells, q, strict=True)]
    moments = [
        (z0 * d, -(d**3) * sum(P * (z - z0) for z, P in forces if z > z0))
        for z0 in (0.0, *(cell.z for cell in cells))
    ]

    def peak(side: int) -> float:
        """The mean over the tenth of a diameter beside the gap, or all of a thinner plate."""
        start, end = (max(0, b / 2 - 0.1), b / 2) if side > 0 else (0.0, min(a, 0.1))
        carried = sum(
            load * max(0, min(end, cell.y + cell.h / 2) - max(start, cell.y - cell.h / 2))
            for cell, load in zip(cells, q, strict=True)
            if cell.side == side
        )
        return carried / (end - start) / shape.mean_load(side, F)

    loose = shape.e * shape.El * b / F
    n = loose / (loose + 24)
    local = 0.083 + (0.16 * n * exp(-c / 0.2) - 0.125 * c) / b**2 + B**2 * (0.735 - 1.36 * n / b)
    return Contact(
        moment=max(moment for _, moment in moments),
        local_stress=F * local,
        eye_peak=peak(1),
        ear_peak=peak(-1),
        travel=travel * d,
        sag=-d * sum(P * shape.cantilever(z, b / 2 + c + a / 2, 0.829) for z, P in forces),
        pressures=[
            ((cell.z - cell.h / 2) * d, (cell.z + cell.h / 2) * d, cell.side * load)
            for cell, load in zip(cells, q, strict=True)
        ],
        moments=moments,
    )
