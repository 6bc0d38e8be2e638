#!/usr/bin/env python3
"""A small stand-in for a real solver: a simply supported concrete beam under an even load.

    solver.py E p b h L

E is Young's modulus (Pa), p the load (N/m), and b, h and L the width, height and span (m).
It prints the largest deflection (m) and stress (Pa), and writes the bent shape to shape.csv.
It knows nothing of Quadrille.
"""

import sys

SEGMENTS = 200


def bend(modulus, load, width, height, span):
    """The deflection at each node: the curvature M/EI, integrated twice by central differences."""
    stiffness = modulus * width * height**3 / 12
    step = span / SEGMENTS
    free = [0.0, 0.0]
    for node in range(1, SEGMENTS):
        x = node * step
        moment = load * x * (span - x) / 2
        free.append(2 * free[-1] - free[-2] - step**2 * moment / stiffness)
    # Turn the beam about its left support until it rests on the right one.
    return [w - free[-1] * node / SEGMENTS for node, w in enumerate(free)]


def main(arguments):
    if len(arguments) != 5:
        sys.exit("usage: solver.py E p b h L")
    modulus, load, width, height, span = map(float, arguments)
    if min(modulus, width, height, span) <= 0:
        sys.exit("E, b, h and L must be positive")
    shape = bend(modulus, load, width, height, span)
    with open("shape.csv", "w", encoding="ascii") as table:
        table.write("x,w\n")
        for node in range(SEGMENTS // 10, SEGMENTS, SEGMENTS // 10):
            table.write(f"{span * node / SEGMENTS!r},{shape[node]!r}\n")
    print(f"deflection = {max(shape)!r}")
    print(f"stress = {load * span**2 / 8 / (width * height**2 / 6)!r}")


if __name__ == "__main__":
    main(sys.argv[1:])
