"""What is shipped: the plugin repository's rules for the zip, and syntax that the oldest Python reads."""

import ast
import zipfile
from pathlib import PurePosixPath

import pytest
from qgis_programs import plugin_zip


@pytest.fixture(scope="module")
def shipped(tmp_path_factory):
    with zipfile.ZipFile(plugin_zip(tmp_path_factory.mktemp("zip"))) as archive:
        yield archive


def test_the_zip_is_one_small_folder_with_a_licence_and_no_programs(shipped):
    paths = list(map(PurePosixPath, shipped.namelist()))
    assert {path.parts[0] for path in paths} == {"mainbreak"}
    assert sum(each.compress_size for each in shipped.infolist()) < 25e6
    assert b"Version 2, June 1991" in shipped.read("mainbreak/LICENSE")
    assert not {path.suffix for path in paths} & {".pyc", ".pyd", ".so", ".dll", ".dylib", ".exe", ".whl", ".zip"}
    assert not [path for path in paths for part in path.parts if part.startswith((".", "__pycache__"))]


def test_no_index_assigns(shipped):
    """Python 3.9 cannot read `a[b := c]`, and ruff lets it pass."""
    found = [
        f"{name}:{node.lineno}"
        for name in shipped.namelist()
        if name.endswith(".py") and b":=" in shipped.read(name)
        for node in ast.walk(ast.parse(shipped.read(name), feature_version=(3, 9)))
        if isinstance(node, ast.Subscript)
        and any(isinstance(each, ast.NamedExpr) for each in (node.slice, *getattr(node.slice, "elts", ())))
    ]
    assert found == []
