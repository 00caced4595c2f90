"""The README and the guides: their commands print what is shown, and their links lead somewhere."""

import re
import shlex

import pytest

from tests.support.command import draftmark
from tests.support.data import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^ *```{language}\n(.*?)^ *```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def commands(page):
    """Each `$ command` of the page, with the lines that are shown under it."""
    found = []
    for line in "".join(blocks(page, "console")).replace("\\\n", " ").splitlines():
        if line.strip().startswith("$ "):
            found.append((line.strip()[2:], []))
        elif line.strip():
            found[-1][1].append(line)
    return found


def not_printed(shown, output):
    """The first shown line that the output lacks, taken in order. `…` stands for any text, and spacing is free."""
    printed = (" ".join(line.split()) for line in output.splitlines())
    for line in shown:
        pattern = ".*".join(re.escape(" ".join(part.split())) for part in line.split("…"))
        if not any(re.fullmatch(pattern, it) for it in printed):
            return line
    return None


def test_a_shown_line_must_be_printed_whole_and_in_its_order():
    output = "NOT ALL MET\nDraft   3.10 m aft\n"
    assert not_printed(["NOT ALL MET", "Draft 3.10 m …"], output) is None
    assert not_printed(["ALL MET"], output) == "ALL MET"
    assert not_printed(["Draft 3.11 m …"], output) == "Draft 3.11 m …"
    assert not_printed(["Draft …", "NOT ALL MET"], output) == "NOT ALL MET"


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=lambda page: page.name)
def test_the_commands_print_what_the_page_shows(page, tmp_path):
    """The exit status is 0, unless the command ends in a remark such as `# exit status 1`."""
    assert any(shown for _, shown in commands(page)), "the page shows no output"
    folder = tmp_path
    for command, shown in commands(page):
        program, *arguments = shlex.split(command, comments=True)
        if program == "cd":
            folder /= arguments[0]
            continue
        assert program == "draftmark"
        done = draftmark(*arguments, cwd=folder)
        status = re.search(r"# exit status (\d)", command)
        assert done.returncode == (int(status[1]) if status else 0), (command, done.stderr)
        assert not_printed(shown, done.stdout + done.stderr) is None, f"{command}\n{done.stdout}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_that_need_a_terminal_or_hardware_name_real_options(page):
    for line in "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines():
        if found := re.search(r"\bdraftmark ([a-z][a-z-]+)(.*)", line):
            helped = draftmark(found[1], "--help")
            assert helped.returncode == 0, line
            assert all(option in helped.stdout for option in re.findall(r"--[a-z-]+", found[2])), line
        elif found := re.match(r"make ([a-z-]+)", line):
            assert re.search(rf"^{found[1]}:", (ROOT / "Makefile").read_text(), re.MULTILINE), line


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
