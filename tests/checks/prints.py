"""Has PrusaSlicer slice some prints, with its default settings."""

import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import trimesh
from common import CHECKOUT, EXAMPLES, frac2rs

SNOWFLAKE = """gram flake = { angle: 60, init: 'F--F--F', rules: { 'F' -> 'F+F--F+F' } }
main() { draw(flake, 4); }"""


def readme_tree() -> str:
    programs = re.findall(r"```frac\n(.*?)```", (CHECKOUT / "README.md").read_text(), re.DOTALL)
    return next(program for program in programs if "gram tree" in program)


def check(name: str, program: str, depth: int, size: int) -> None:
    with tempfile.TemporaryDirectory() as temporary:
        source, stl, gcode = (Path(temporary) / f"a.{kind}" for kind in ("frac", "stl", "gcode"))
        source.write_text(program)
        frac2rs("run", source, "--depth", depth, "--print", size, "-o", stl)
        mesh = trimesh.load(stl)
        assert isinstance(mesh, trimesh.Trimesh) and mesh.is_volume, name
        assert np.isclose(mesh.extents.max(), size) and mesh.bounds[0][2] == 0, name

        def slicer(*args: object) -> str:
            command = ["prusa-slicer", "--datadir", temporary, *map(str, args), str(stl)]
            return subprocess.run(command, check=True, capture_output=True, text=True).stdout

        info = slicer("--info")
        assert "manifold = yes" in info and re.search(r"number_of_parts = +1\n", info), info
        slicer("--export-gcode", "-o", gcode)
        top = max(map(float, re.findall(r"^;Z:([\d.]+)", gcode.read_text(), re.MULTILINE)))
        assert abs(top - mesh.extents[2]) < 0.7, f"{name} is printed up to {top} mm"


if __name__ == "__main__":
    prints = [
        ("the README's tree", readme_tree(), 8, 80),
        ("the snowflake", SNOWFLAKE, 4, 80),
        ("the laurel", (EXAMPLES / "gallery/laurel.frac").read_text(), 4, 50),
    ]
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda args: check(*args), prints))
    print(f"prints: PrusaSlicer has sliced {len(prints)} figures")
