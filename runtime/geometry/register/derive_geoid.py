#!/usr/bin/env python3
"""Derives `egm96.deflate` from the grid `egm96_15.gtx`, whose path it takes."""

import struct
import sys
import zlib
from pathlib import Path

HEADER = struct.Struct(">4d2i")
STEPS_PER_METRE = 10


def main() -> None:
    grid = Path(sys.argv[1]).read_bytes()
    south, west, _, _, rows, columns = HEADER.unpack_from(grid)
    assert (south, west, rows, columns) == (-90, -180, 721, 1440)
    heights = [round(metres * STEPS_PER_METRE) for (metres,) in struct.iter_unpack(">f", grid[HEADER.size :])]

    def earlier(index: int) -> int:
        return heights[index] if index >= 0 else 0

    surprises = [
        height - earlier(index - 1) - earlier(index - columns) + earlier(index - columns - 1)
        for index, height in enumerate(heights)
    ]
    # The low bytes come first and then the high ones, which are nearly all alike and so pack well.
    planes = struct.pack(f"<{len(surprises)}h", *(surprise + 128 for surprise in surprises))
    (Path(__file__).parent / "egm96.deflate").write_bytes(zlib.compress(planes[::2] + planes[1::2], 9, -15))


if __name__ == "__main__":
    main()
