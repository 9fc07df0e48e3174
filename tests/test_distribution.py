"""The wheel, the examples and the manual's snippets."""

import re
import shutil
import subprocess
import sys
import zipfile
from ast import literal_eval
from pathlib import Path

import pytest
from projects import page_texts
from retyping import assert_steps_reproduce

import calcdoc

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def snippets(language):
    return [
        pytest.param(text, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, text in enumerate(
            re.findall(rf"(?s)```{language}\n(.*?)```", page.read_text("utf-8"))
        )
        if language == "python" or text.startswith("format = 1")
    ]


def test_the_wheel_alone_builds_a_new_project():
    ignored = shutil.ignore_patterns(".*", "*.egg-info", "build", "tests", "__pycache__")
    shutil.copytree(ROOT, "source", ignore=ignored)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", ".", "source"]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(Path().glob("*.whl"))) as wheel:
        wheel.extractall("site")
    code = (
        "import calcdoc as c; c.new('a.toml', language='es'); c.build('a.toml');"
        "import sys; print({m.__file__ for n, m in sys.modules.items() if n.startswith('calcdoc')})"
    )
    done = subprocess.run(
        [sys.executable, "-c", code], cwd="site", check=True, capture_output=True, text=True
    )
    assert all(Path("site").resolve() in Path(file).parents for file in literal_eval(done.stdout))
    assert "Memoria de cálculo" in page_texts("site/a.pdf")[0]


@pytest.mark.parametrize(
    "example", sorted((ROOT / "examples").glob("*.toml")), ids=lambda p: p.stem
)
def test_the_examples_pass(example):
    results = calcdoc.check(example).as_dict()
    assert results["status"] == "pass"
    for member in results["members"].values():
        assert_steps_reproduce(member)


@pytest.mark.parametrize("text", snippets("toml"))
def test_the_manuals_projects_do_not_fail(text):
    Path("a.toml").write_text(text, "utf-8")
    assert calcdoc.check("a.toml").status != "fail"


@pytest.mark.parametrize("text", snippets("python"))
def test_the_manuals_programs_write_a_package(text):
    exec(text, {})
    assert list(Path().glob("*.pdf"))


def test_the_manual_names_every_key():
    from calcdoc.members.registry import member_type, type_names
    from calcdoc.project.cases import CaseOptions
    from calcdoc.project.imports.entry import ImportEntry
    from calcdoc.project.settings import DesignData, Settings

    manual = " ".join(page.read_text("utf-8") for page in PAGES)
    models = [
        CaseOptions,
        ImportEntry,
        Settings,
        DesignData,
        *(member_type(name).inputs for name in type_names()),
    ]
    assert [key for model in models for key in model.key_names() if f"`{key}`" not in manual] == []
