"""Scripts that carry their own expectations: case files, examples, and the manual's code blocks.

`#> text` is the next line expected on standard output; `#> ~1.5` matches a number to nine digits.
`#! word word` is the next error expected; its message must hold each word, in any letter case.
"""
import re
import shutil
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from tests.support import ROOT, WEDGE, environment, run

EXAMPLES = ROOT / "docs/examples"


def line_matches(wanted, got):
    if not wanted.startswith("~"):
        return wanted == got
    try:
        return abs(float(got) - float(wanted[1:])) <= 1e-9 * abs(float(wanted[1:]))
    except ValueError:
        return False


@dataclass
class Script:
    name: str
    text: str
    # A script of the manual runs among the examples, and its output is checked only if it states any.
    in_manual: bool = False
    files: dict = field(default_factory=dict)

    def run(self):
        with tempfile.TemporaryDirectory(prefix="wedge-test-") as home:
            folder = Path(home, "work")
            folder.mkdir()
            if self.in_manual:
                shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)
                shutil.copytree(EXAMPLES, folder / "docs/examples")
            # The marks are blanked, so that an error which quotes its line cannot match itself.
            for name, text in {**self.files, "case.wedge": re.sub(r"#[>!] .*", "", self.text)}.items():
                (folder / name).write_text(text, encoding="utf-8")
            return run([WEDGE, "-k", "case.wedge"], cwd=folder, env=environment(home))

    def fault(self):
        """Why the script did not do what it says, or None."""
        wanted = re.findall(r"#> (.*\S)", self.text)
        wanted_errors = re.findall(r"#! (.*\S)", self.text)
        result = self.run()
        errors = re.split(r"(?m)^.*?: error: ", result.stderr)[1:]
        if result.returncode != bool(wanted_errors) or len(errors) != len(wanted_errors):
            return f"exit {result.returncode}, {len(errors)} errors for {len(wanted_errors)}:\n{result.stderr[:3000]}"
        for words, error in zip(wanted_errors, errors):
            if not all(word.lower() in error.lower() for word in words.split()):
                return f"expected an error with {words!r}, got {error[:500]!r}"
        got = result.stdout.splitlines()
        if self.in_manual:
            if not wanted:
                return None
            got = [line.rstrip() for line in got if line.strip()]
        if len(got) != len(wanted) or not all(map(line_matches, wanted, got)):
            return f"expected {wanted}\n     got {got[:len(wanted) + 3]}"
        return None


def name_of(path):
    return str(path.relative_to(ROOT))


def cases(path):
    """A case file is cut into scripts by lines `## title`."""
    for case in re.split(r"(?m)^## ", path.read_text(encoding="utf-8"))[1:]:
        title, text = case.split("\n", 1)
        yield Script(f"{name_of(path)}: {title}", text)


def blocks(path):
    """A page's `wedge` blocks. `wedge continued` follows on from the block before it, and a block
    marked `file=NAME` is a file that the later ones can read."""
    page = path.read_text(encoding="utf-8")
    files, before = {}, ""
    for block in re.finditer(r"(?ms)^```([^\n]*)\n(.*?)^```$", page):
        marks, text = block[1].split(), block[2]
        if name := next((mark[len("file="):] for mark in marks if mark.startswith("file=")), None):
            files[name] = text
        elif marks[:1] == ["wedge"]:
            before = before + text if "continued" in marks else text
            line = page.count("\n", 0, block.start()) + 1
            yield Script(f"{name_of(path)}:{line}", before, in_manual=True, files=dict(files))


def all_scripts():
    for path in sorted(ROOT.glob("tests/cases/*.wedge")):
        yield from cases(path)
    for path in sorted(EXAMPLES.glob("*.wedge")):
        yield Script(name_of(path), path.read_text(encoding="utf-8"), in_manual=True)
    for path in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/**/*.md"))]:
        yield from blocks(path)
