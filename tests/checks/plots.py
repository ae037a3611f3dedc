"""Has vpype read our plots, and try to improve on them."""

import tempfile
from pathlib import Path

import vpype
import vpype_cli
from common import EXAMPLES, frac2rs

# Each with its number of colours, as its source shows.
PROGRAMS = {
    "gallery/tree.frac": 4,
    "gallery/penrose.frac": 3,
    "gallery/laurel.frac": 3,
    "gallery/veil.frac": 7,
    "curves/levy.frac": 1,
    "curves/islands.frac": 1,
    "curves/sierpinski.frac": 1,
}
MM = vpype.convert_length("1mm")


def check(program: str, colours: int, path: Path) -> float:
    frac2rs("run", EXAMPLES / program, "--plotter", "--paper", "a4", "-o", path)
    ours = vpype_cli.execute(f"read {path}")
    assert 0 < len(ours.layers) <= colours, f"{program} has {len(ours.layers)} layers"
    assert all(layer.property(vpype.METADATA_FIELD_NAME) for layer in ours.layers.values())

    assert ours.page_size and [round(side / MM) for side in ours.page_size] == [210, 297]
    left, top, right, bottom = (edge / MM for edge in ours.bounds() or ())
    assert min(left, top, 210 - right, 297 - bottom) >= 10, f"{program} is in the margin"

    theirs = vpype_cli.execute(f"read {path} linemerge linesort")
    # The veil's veins crowd at its centre, where vpype joins ends that do not quite meet.
    most = 1.3 if "veil" in program else 1.2
    assert ours.pen_up_length() <= most * theirs.pen_up_length() + MM, program
    return ours.pen_up_length() / max(theirs.pen_up_length(), MM)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        ratios = [check(*program, Path(folder) / "plot.svg") for program in PROGRAMS.items()]
    print("plots: the pen's travel, against vpype's:", *(f"{ratio:.2f}" for ratio in ratios))
