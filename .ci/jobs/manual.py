"""Runs the manual's R and MATLAB, each line of which must print what its comment says. An ellipsis is any text."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# Each language's comment sign, file name, first line and interpreter.
LANGUAGES = {"r": ("#", "manual.R", "pdf(NULL)\n", ["Rscript"]), "matlab": ("%", "manual.m", "", ["octave", "-qHW"])}


def check(page: str, language: str) -> None:
    sign, name, first, interpreter = LANGUAGES[language]
    code = "".join(re.findall(f"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL))
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, name)
        script.write_text(first + code, "utf-8")
        output = subprocess.run([*interpreter, str(script)], cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True)
    shown, printed = re.findall(f"  {sign} (.*)", code), output.stdout.splitlines()
    if not shown or len(shown) != len(printed) or not all(
            re.fullmatch(".*".join(map(re.escape, comment.split("…"))), line.strip())
            for comment, line in zip(shown, printed)):
        sys.exit(f"The {language} of {page} shows {shown}, but printed {printed}.")


check("docs/languages.md", "r")
check("docs/languages.md", "matlab")
check("docs/examples.md", "r")
