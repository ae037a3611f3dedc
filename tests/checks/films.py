"""Has ffmpeg make our films, and count their frames."""

import json
import os
import subprocess
import tempfile
from pathlib import Path

from common import frac2rs

PROGRAM = """
gram g(double a) = { angle: a, init: 'F+F', background: '#c03060', rules: { 'F' -> 'FF' } }
main() { for (int a = 10; a < 170; a += 10) frame(g(a), 0); }
"""


def output_of(*command: str | Path) -> bytes:
    return subprocess.run(command, check=True, capture_output=True).stdout


def check(program: Path, film: Path, codec: str) -> None:
    frac2rs("run", program, "--size", "101x75", "--delay", "125", "-o", film)
    probe = ["ffprobe", "-count_frames", "-show_streams", "-show_format", "-of", "json"]
    facts = json.loads(output_of(*probe, film))
    [stream] = facts["streams"]
    assert (stream["codec_name"], stream["pix_fmt"]) == (codec, "yuv420p"), stream
    assert (stream["width"], stream["height"], stream["nb_read_frames"]) == (102, 76, "16"), stream
    assert float(facts["format"]["duration"]) == 2, facts

    pixels = output_of("ffmpeg", "-i", film, "-f", "rawvideo", "-pix_fmt", "rgb24", "-")
    for corner in (pixels[:3], pixels[-3:]):
        assert all(abs(own - true) <= 4 for own, true in zip(corner, b"\xc0\x30\x60")), corner


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        os.chdir(name)
        source = Path(name, "sweep.frac")
        source.write_text(PROGRAM)
        check(source, Path(name, "-y 100%d.mp4"), "h264")
        check(source, Path(name, "http:film.webm"), "vp9")
    print("films: ffmpeg finds every frame, in its colours")
