"""An exact program that shares no code with the library, nor its formula: reads OBJ files.

It reads paths and prints the rounded truth for each. Given paths as arguments, it prints one list
instead, and adds the fractions under "exact".
"""

import json
import math
import sys
from decimal import Decimal, getcontext
from fractions import Fraction
from pathlib import Path

AXES = range(3)
getcontext().prec = 90


def read_faces(path):
    """Triangles with integer corners, and the denominator that they share."""
    rows = [line.split() for line in Path(path).read_text().splitlines()]
    points = [[float(w).as_integer_ratio() for w in row[1:]] for row in rows if row[0] == "v"]
    unit = max(denominator for point in points for _, denominator in point)
    whole = [[n * (unit // d) for n, d in point] for point in points]
    return [[whole[int(word) - 1] for word in row[1:]] for row in rows if row[0] == "f"], unit


def integrals(faces, unit):
    """Fluxes through the faces, by a seven-point rule that is exact for cubics on a triangle."""
    volume, first, second, area = 0, [0, 0, 0], [[0, 0, 0] for _ in AXES], 0
    for a, b, c in faces:
        u, v = [b[i] - a[i] for i in AXES], [c[i] - a[i] for i in AXES]
        normal = [u[i - 2] * v[i - 1] - u[i - 1] * v[i - 2] for i in AXES]
        area += math.isqrt(sum(n * n for n in normal) << 400)
        # Six times the corners, the edges' midpoints and the centre, with weights out of 60.
        nodes = [(3, [6 * x for x in p]) for p in (a, b, c)]
        nodes += [(8, [3 * (p[i] + q[i]) for i in AXES]) for p, q in ((a, b), (b, c), (c, a))]
        nodes += [(27, [2 * (a[i] + b[i] + c[i]) for i in AXES])]
        for weight, node in nodes:
            flux = weight * normal[0] * node[0]
            volume += flux
            for i in AXES:
                term = flux * node[i]
                first[i] += term
                for j in range(i + 1):
                    second[i][j] += term * node[j]

    def integral(total, *axes):
        # The field is x times the monomial, along x; its divergence has one more factor.
        degree = len(axes)
        return Fraction(total, 120 * 6 ** (degree + 1) * unit ** (degree + 3) * (axes.count(0) + 1))

    return (
        integral(volume),
        [integral(first[i], i) for i in AXES],
        [[integral(second[max(i, j)][min(i, j)], i, j) for j in AXES] for i in AXES],
        Fraction(area, unit**2 << 201),
    )


def eigenvalues(tensor):
    """Jacobi's rotations, in 90 digits."""
    m = [[Decimal(x.numerator) / x.denominator for x in row] for row in tensor]
    for turn in range(30):
        p, q, r = turn % 3, (turn + 1) % 3, (turn + 2) % 3
        if abs(m[p][q]) > (m[p][p] + m[q][q]) / 10**85:
            theta = (m[q][q] - m[p][p]) / (2 * m[p][q])
            tangent = (1 / (abs(theta) + (theta * theta + 1).sqrt())).copy_sign(theta)
            cosine = 1 / (tangent * tangent + 1).sqrt()
            rp, rq = cosine * (m[r][p] - tangent * m[r][q]), cosine * (m[r][q] + tangent * m[r][p])
            m[p][p] -= tangent * m[p][q]
            m[q][q] += tangent * m[p][q]
            m[p][q] = m[q][p] = 0
            m[r][p] = m[p][r] = rp
            m[r][q] = m[q][r] = rq
    return sorted(m[i][i] for i in AXES)


def mass_properties(path, with_fractions=False):
    volume, first, second, area = integrals(*read_faces(path))
    central = [[second[i][j] - first[i] * first[j] / volume for j in AXES] for i in AXES]
    trace = sum(central[i][i] for i in AXES)
    exact = {
        "volume": volume,
        "centroid": [moment / volume for moment in first],
        "inertia": [[trace * (i == j) - central[i][j] for j in AXES] for i in AXES],
    }
    result = exact | {"area": area, "principal_moments": eigenvalues(exact["inertia"])}
    if with_fractions:
        result["exact"] = json.loads(json.dumps(exact, default=str))
    return result


if len(sys.argv) > 1:
    print(json.dumps([mass_properties(path, True) for path in sys.argv[1:]], default=float))
else:
    for line in sys.stdin:
        try:
            print(json.dumps(mass_properties(line.rstrip("\n")), default=float), flush=True)
        except ArithmeticError as error:
            print(json.dumps({"error": str(error)}), flush=True)
