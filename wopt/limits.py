"""How large a case may be. Each limit lies well above real use, and below what would exhaust a laptop."""

LOCATIONS = 10_000  # the travel times alone then take 800 MB
ORDER_LINES = 1_000_000
STOPS_A_TOUR = 1_000
DAYS = 366
FLOOR_SQUARES = 250_000
FILE_BYTES = 200_000_000
PRODUCTS_BY_PALLETS = 100_000_000  # in a week to batch

# The models, each of which has a method that copes beyond it.
SLOTTING_NONZEROS = 50_000_000
LARGEST_EXACT = 100_000  # boxes in one coefficient; times more, a solver's tolerance nears a whole box
PER_STOPS = 300
PPL_VARIABLES = 500_000
