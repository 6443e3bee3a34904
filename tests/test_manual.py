"""The manual's examples run, and print what it shows. `…` stands for what it leaves out."""

import re
import runpy
import shlex
from pathlib import Path

import pytest
from cli.commands import proofcheck

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.S | re.M)


def untimed(text):
    return re.sub(r"\d+\.\d+ s\b", "… s", text)


@pytest.mark.parametrize(
    ("page", "folder"),
    [
        ("README.md", None),
        ("docs/commands.md", None),
        ("docs/jordan-facts.md", "mine"),
        ("docs/kernel-functions.md", None),
        ("docs/refereeing.md", None),
        ("docs/tutorial.md", "short-step"),
        ("docs/writing-a-paper.md", "note"),
    ],
)
def test_commands_print_what_is_shown(page, folder, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("docs").symlink_to(ROOT / "docs")
    if folder:
        Path(folder).mkdir()
        Path(folder, "paper.py").write_text("\n".join(blocks(page, "python")), encoding="utf-8")
    examples = re.findall(r"^\$ proofcheck (.*)\n((?:[^$].*\n)*)", "".join(blocks(page, "console")), re.M)
    assert examples
    for command, shown in examples:
        printed = untimed(proofcheck(*shlex.split(command)).out)
        pattern = ".*".join(map(re.escape, re.split(r"\n?…\n?", untimed(shown))))
        assert re.fullmatch(pattern + r"\n*", printed, re.S), f"{command}\n{printed}"


def test_the_python_example_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("example.py").write_text("\n".join(blocks("docs/python-api.md", "python")), encoding="utf-8")
    assert runpy.run_path("example.py")["result"].certified


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in (re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings), anchor
