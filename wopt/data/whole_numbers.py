"""Travel times as whole numbers, for the methods that need them or gain from them."""

import numpy as np

_LARGEST = 1e13  # a long sum of such costs still fits 64 bits


def whole_number_scale(times: np.ndarray) -> float:
    """The least power of ten that makes every time whole, or else the largest that is safe."""
    scale, top = 1.0, max(float(times.max()), 1e-9)
    while top * scale > _LARGEST:
        scale /= 10
    while not is_whole(times * scale) and top * scale * 10 <= _LARGEST and scale < 1e9:
        scale *= 10
    return scale


def is_whole(values: np.ndarray) -> bool:
    return bool(np.allclose(values, values.round(), rtol=1e-14, atol=1e-9))
