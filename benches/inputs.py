"""Generates the benchmarks' models: a rippled torus of any size, and scattered points."""

import math
import random
import struct
from collections.abc import Iterator
from pathlib import Path

Point = tuple[float, float, float]


def torus(triangles: int) -> tuple[list[Point], Iterator[tuple[int, int, int]]]:
    around = round(math.sqrt(triangles))
    across = triangles // 2 // around

    def point(i: int, j: int) -> Point:
        u, v = math.tau * i / around, math.tau * j / across
        tube = 0.4 + 0.04 * math.sin(12 * u) * math.sin(8 * v)
        ring = 1 + tube * math.cos(v)
        return ring * math.sin(u), tube * math.sin(v), ring * math.cos(u)

    def faces() -> Iterator[tuple[int, int, int]]:
        for i in range(around):
            here, there = i * across, (i + 1) % around * across
            for j in range(across):
                k = (j + 1) % across
                yield here + j, there + j, there + k
                yield here + j, there + k, here + k

    return [point(i, j) for i in range(around) for j in range(across)], faces()


def make(folder: Path, count: int, kind: str) -> Path:
    """The file of `count` triangles (obj, stl) or points (xyz), written unless it is there."""
    path, draft = folder / f"{count}.{kind}", folder / "draft"
    if path.exists():
        return path
    with draft.open("wb") as file:
        if kind == "xyz":
            seeded = random.Random(1)
            for _ in range(count):
                x, y = seeded.uniform(0, 5000), seeded.uniform(0, 5000)
                z = 200 * math.sin(x / 500) * math.cos(y / 700)
                file.write(b"%.3f %.3f %.3f\n" % (x + 500_000, y + 4_000_000, z))
        elif kind == "obj":
            points, faces = torus(count)
            file.writelines(b"v %.6f %.6f %.6f\n" % point for point in points)
            file.writelines(b"f %d %d %d\n" % (a + 1, b + 1, c + 1) for a, b, c in faces)
        else:
            points, faces = torus(count)
            packed = [struct.pack("<3f", *point) for point in points]
            facets = [bytes(12) + packed[a] + packed[b] + packed[c] + bytes(2) for a, b, c in faces]
            file.write(bytes(80) + struct.pack("<I", len(facets)))
            file.writelines(facets)
    return draft.rename(path)
