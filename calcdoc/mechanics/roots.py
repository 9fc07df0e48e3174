"""Root finding. SciPy has this too, but takes longer to load than a whole `check`."""

from collections.abc import Callable

_MOST_ITERATIONS = 200


def find_root(function: Callable[[float], float], a: float, b: float, within: float = 0) -> float:
    """Where `function`, which has opposite signs at `a` and `b`, crosses zero.

    Chandrupatla's method: inverse quadratic steps where they are safe, else bisection.
    """
    at_a, at_b, step = function(a), function(b), 0.5
    for _ in range(_MOST_ITERATIONS):
        best, at_best = (a, at_a) if abs(at_a) < abs(at_b) else (b, at_b)
        tolerance = 2e-16 * abs(best) + within / 2
        if at_best == 0 or abs(b - a) <= 2 * tolerance:
            break
        margin = tolerance / abs(b - a)
        x = a + min(max(step, margin), 1 - margin) * (b - a)
        at_x = function(x)
        if (at_x < 0) == (at_a < 0):
            c, at_c = a, at_a
        else:
            c, at_c, b, at_b = b, at_b, a, at_a
        a, at_a, step = x, at_x, 0.5
        if at_c != at_b and c != b:
            place, rise = (a - b) / (c - b), (at_a - at_b) / (at_c - at_b)
            if rise**2 < place and (1 - rise) ** 2 < 1 - place:
                step = at_a / (at_b - at_a) * at_c / (at_b - at_c)
                step += (c - a) / (b - a) * at_a / (at_c - at_a) * at_b / (at_c - at_b)
    return best
