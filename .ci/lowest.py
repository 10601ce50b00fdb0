"""Print the lowest version that pyproject.toml allows of each dependency, as pip constraints."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
for requirement in project["dependencies"] + project["optional-dependencies"]["dev"]:
    bounded = re.match(r"([\w.-]+)>=([\d.]+)", requirement)
    if not bounded:
        raise SystemExit(f"{requirement} has no lower bound")
    print(f"{bounded[1]}=={bounded[2]}")
