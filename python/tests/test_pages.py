"""The examples of the manual and of the package's readme print what those pages show.

`make test-oldest-python` runs this on the oldest Python and NumPy that the package names.
"""

import re
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.parametrize("name", ["docs/python.md", "python/README.md"])
def test_a_pages_examples_run(name, tmp_path):
    page = (Path(__file__).parents[2] / name).read_text(encoding="utf-8")
    script = "".join(re.findall(r"```python\n(.*?)```", page, re.S))
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert printed == "".join(re.findall(r"```text\n(.*?)```", page, re.S))
