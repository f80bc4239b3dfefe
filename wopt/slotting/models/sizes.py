"""How large a slotting model would be, before it is built."""

from wopt import limits
from wopt.errors import InputError
from wopt.slotting.data import SlottingData

# Measured on SLAUPR_V3 with 45 million coefficients.
_NONZEROS_A_GB = 7.5e6
_NONZEROS_A_SECOND = 1e6


def nonzeros(data: SlottingData, layered: bool) -> int:
    if layered:  # it has few coefficients, but a variable costs about as much as ten
        return 10 * len(data.lines.product) * len(data.times) ** 2
    # (3.14) dominates: a row for each tour and leg, with every product twice in it.
    return len(data.tours) * len(data.times) ** 2 * (2 * len(data.products) + 8)


def check_size(data: SlottingData, name: str, layered: bool = False) -> None:
    if (size := nonzeros(data, layered)) > limits.SLOTTING_NONZEROS:
        raise InputError(
            f"{name} would take about {size / _NONZEROS_A_GB:,.0f} GB of memory on this case, which is over the "
            f"limit of {limits.SLOTTING_NONZEROS / _NONZEROS_A_GB:.0f} GB. Use the method search or exact."
        )


def seconds_to_build(data: SlottingData, layered: bool) -> float:
    return nonzeros(data, layered) / _NONZEROS_A_SECOND
