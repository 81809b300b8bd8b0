"""Runs the examples in the manual, and follows its links."""

import doctest
import os
import re
import subprocess
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
MANUAL = sorted((ROOT / "docs").glob("*.md"))
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", ROOT / "proofs/README.md", *MANUAL]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def blocks(page, language):
    return [text for kind, text in FENCED.findall(page.read_text()) if kind == language]


def each_page(having=""):
    pages = [page for page in PAGES if having in page.read_text()]
    return pytest.mark.parametrize("page", pages, ids=lambda page: str(page.relative_to(ROOT)))


@pytest.fixture
def shell(tmp_path, monkeypatch):
    """Runs a command where a reader would: beside examples/ and build/, with poinsot on the path."""
    build = Path(os.environ["POINSOT_PROGRAM"]).parent
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    (tmp_path / "build").symlink_to(build)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{build}{os.pathsep}{os.environ['PATH']}")

    def run(command):
        settings = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        return subprocess.run(["bash", "-ec", command], check=False, **settings)

    return run


@each_page("```console")
def test_commands_print_what_is_shown(page, shell):
    """A line of three dots stands for any lines."""
    if "$ poinsot-verify" in page.read_text() and shell("test -x build/poinsot-verify").returncode:
        pytest.skip("poinsot-verify was not built")
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, shown = re.split(r"(?<!\\)\n", example, maxsplit=1)
            done = shell(command)
            pattern = "(?:.*\n)*".join(map(re.escape, re.split(r"(?m)^\.\.\.\n", shown)))
            assert done.returncode in (0, 1), f"{command}\n{done.stdout}"
            assert re.fullmatch(pattern, done.stdout), f"{command}\n{done.stdout}"


@each_page(">>> ")
def test_python_sessions_print_what_is_shown(page, shell):
    session = "\n".join(block for block in blocks(page, "python") if ">>> " in block)
    test = doctest.DocTestParser().get_doctest(session, {}, page.name, None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert (failed, tried) == (0, session.count(">>> "))


@pytest.mark.parametrize(("language", "suffix"), [("cpp", "cpp"), ("python", "py")])
def test_code_is_taken_from_examples_that_other_tests_run(language, suffix):
    def plain(text):
        return "\n".join(line.strip() for line in text.splitlines())

    sources = [plain(file.read_text()) for file in (ROOT / "examples").glob(f"*.{suffix}")]
    shown = [block for page in PAGES for block in blocks(page, language) if ">>> " not in block]
    assert shown
    for block in shown:
        assert any(plain(block) in source for source in sources), textwrap.dedent(block)


def test_the_figures_are_what_their_commands_draw(shell):
    (commands,) = [b for b in blocks(ROOT / "docs/error-studies.md", "sh") if "docs/figures" in b]
    Path("docs/figures").mkdir(parents=True)
    done = shell(commands)
    assert done.returncode == 0, done.stdout
    drawn = sorted(Path("docs/figures").iterdir())
    assert drawn
    for figure in drawn:
        assert figure.read_text() == (ROOT / figure).read_text(), figure


@each_page("poinsot ")
def test_commands_that_need_the_readers_files_use_real_options(page, program):
    options = set(re.findall(r"--[a-z-]+", program("manual").stdout.replace("\\-", "-")))
    for block in blocks(page, "sh"):
        for command in re.findall(r"\bpoinsot ((?:.*\\\n)*.*)", block):
            assert set(re.findall(r"--[a-z-]+", command.split(" -- ")[0])) <= options, command


@each_page()
def test_links_lead_somewhere(page):
    prose = FENCED.sub("", page.read_text())
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text().lower())
            assert anchor in [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings]


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text()
    assert [page.name for page in MANUAL if f"(docs/{page.name})" not in readme] == []


def test_the_site_lists_every_page():
    contents = (ROOT / "docs/site/mkdocs.yml").read_text()
    assert [page.name for page in MANUAL if f"docs/{page.name}" not in contents] == []
