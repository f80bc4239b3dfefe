import cvxpy as cp

WRONG = {
    "02.1": [
        (lambda u, w: [], "crushes a box"),
        (lambda u, w: [cp.multiply(w[1:, None] <= w[1:], u[1:, 1:]) == 0], "crushes nothing"),
        (lambda u, w: [w[1:, None] - w[1:] >= w.max() * (u[1:, 1:] - 1)], "big M"),
    ],
}
ALSO_RIGHT = {"02.1": [lambda u, w: [cp.sum(cp.multiply(w[1:, None] < w[1:], u[1:, 1:])) <= 0]]}
