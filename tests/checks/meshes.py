"""Has trimesh read each kind of mesh file, and Khronos's validator read each glTF."""

import subprocess
import tempfile
from pathlib import Path

import numpy as np
import trimesh
from common import CHECKOUT, EXAMPLES, frac2rs

# A plant with leaves and dots, one long path, fills alone, a flat curve, and another language.
PROGRAMS = {
    "gallery/laurel.frac": 4,
    "gallery/pipes.frac": 3,
    "gallery/willow.frac": 5,
    "gallery/sponge.frac": 2,
    "gallery/lotus.frac": 0,
    "gallery/shell.frac": 200,
    "gallery/veil.frac": 2,
    "curves/levy.frac": 9,
    "siblings/rosette.ls": 3,
}


def read(path: Path) -> trimesh.Trimesh:
    mesh = trimesh.load(path, force="mesh")
    assert isinstance(mesh, trimesh.Trimesh) and len(mesh.faces) > 0, path
    return mesh


def check(program: str, depth: int, folder: Path) -> None:
    paths = {kind: folder / f"figure.{kind}" for kind in ("glb", "obj", "stl")}
    for path in paths.values():
        frac2rs("run", EXAMPLES / program, "--depth", depth, "-o", path)
    subprocess.run(["node", CHECKOUT / "web/checks/gltf.js", paths["glb"]], check=True)

    glb, obj, stl = map(read, paths.values())
    assert len(glb.faces) == len(obj.faces) == len(stl.faces), program
    assert np.allclose(glb.bounds, obj.bounds, atol=1e-4), program
    assert np.allclose(glb.extents[[0, 2, 1]], stl.extents, atol=1e-4), f"{program}: z is not up"
    assert obj.visual and obj.visual.kind == "vertex", f"{program} has no colours"

    parts = trimesh.load_scene(paths["glb"]).geometry
    if "sponge" in program:
        # Its boxes share their edges, so they are judged by their volume.
        assert np.isclose(stl.volume, stl.extents[0] ** 3 * (20 / 27) ** depth), program
        return
    parts["stems"].merge_vertices(merge_norm=True)
    assert parts["stems"].is_volume, f"{program}: the stems are not closed solids"
    if "surfaces" not in parts:
        assert obj.is_watertight and stl.is_watertight, program


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        for name, its_depth in PROGRAMS.items():
            check(name, its_depth, Path(temporary))
    print(f"meshes: {len(PROGRAMS)} figures are sound in all three formats")
