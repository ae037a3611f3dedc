"""What the checks in Python share."""

import os
import subprocess
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
EXAMPLES = CHECKOUT / "examples"


def frac2rs(*args: object) -> None:
    """Runs the frac2rs that the variable FRAC2RS names."""
    subprocess.run([os.environ["FRAC2RS"], *map(str, args), "--quiet"], check=True)
