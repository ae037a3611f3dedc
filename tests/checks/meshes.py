"""Has trimesh read each kind of mesh file, and Khronos's validator read each glTF."""

import json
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
BUDGET = 2000

# Nine flowers, of which every other is mirrored.
FLOWERS = """gram g = { angle: 40, thickness: 0.05, init: 'A', rules: {
    'A' -> 'F [ & F flower ] /(137) scale(0.85) mirror A',
    'flower' -> draw('petal petal petal petal petal petal petal petal'),
    'petal' -> draw('[ & blade(0.6, 0.25, 30) ] /(45)'),
} }
main() { draw(g, 9); }"""


def read(path: Path) -> trimesh.Trimesh:
    mesh = trimesh.load(path, force="mesh")
    assert isinstance(mesh, trimesh.Trimesh) and len(mesh.faces) > 0, path
    return mesh


def validate(path: Path) -> None:
    subprocess.run(["node", CHECKOUT / "web/checks/gltf.js", path], check=True)


def check_shared(folder: Path) -> None:
    source, glb, obj = (folder / f"flowers.{kind}" for kind in ("frac", "glb", "obj"))
    source.write_text(FLOWERS)
    for path in (glb, obj):
        frac2rs("run", source, "-o", path)
    validate(glb)
    scene = trimesh.load_scene(glb)
    # Each size of flower has distances of its own, but all share one list of vertices.
    data = glb.read_bytes()
    meshes = json.loads(data[20 : 20 + int.from_bytes(data[12:16], "little")])["meshes"]
    positions = {mesh["primitives"][0]["attributes"]["POSITION"] for mesh in meshes}
    assert (len(positions), len(scene.graph.nodes_geometry)) == (2, 1 + 9)
    assert np.allclose(scene.bounds, read(obj).bounds, atol=0.02)


def check(program: str, depth: int, folder: Path) -> None:
    paths = {kind: folder / f"figure.{kind}" for kind in ("glb", "obj", "stl")}
    for path in paths.values():
        frac2rs("run", EXAMPLES / program, "--depth", depth, "-o", path)
    validate(paths["glb"])
    light = folder / "light.glb"
    frac2rs("run", EXAMPLES / program, "--depth", depth, "--triangles", BUDGET, "-o", light)
    validate(light)
    assert len(read(light).faces) <= BUDGET, program

    glb, obj, stl = map(read, paths.values())
    assert len(obj.faces) == len(stl.faces), program
    # A glTF has fewer sides on its stems, and is true to a few pixels.
    assert np.allclose(glb.bounds, obj.bounds, atol=obj.extents.max() / 100), program
    assert np.allclose(obj.extents[[0, 2, 1]], stl.extents, atol=1e-4), f"{program}: z is not up"
    assert obj.visual and obj.visual.kind == "vertex", f"{program} has no colours"

    parts = trimesh.load_scene(paths["glb"]).geometry
    if "sponge" in program:
        # Its boxes share their edges, so they are judged by their volume.
        assert np.isclose(stl.volume, stl.extents[0] ** 3 * (20 / 27) ** depth), program
        return
    parts["stems"].merge_vertices(merge_norm=True, merge_tex=True)
    assert parts["stems"].is_volume, f"{program}: the stems are not closed solids"
    if "leaves" not in parts:
        assert obj.is_watertight and stl.is_watertight, program


def check_for_a_game(program: str, folder: Path) -> None:
    path = folder / "game.glb"
    levels = ["--triangles", "20000,5000,1000", "--wind", 1]
    frac2rs("run", EXAMPLES / program, *levels, "-o", path)
    validate(path)
    subprocess.run(["node", CHECKOUT / "web/checks/sway.js", path], check=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        for name, its_depth in PROGRAMS.items():
            check(name, its_depth, Path(temporary))
        check_shared(Path(temporary))
        for name in ("gallery/birch.frac", "gallery/maple.frac"):
            check_for_a_game(name, Path(temporary))
    print(f"meshes: {len(PROGRAMS)} figures are sound in all three formats")
