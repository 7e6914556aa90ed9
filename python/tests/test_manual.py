"""The manual's Python prints what its comments say; an ellipsis stands for any text."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")
@pytest.mark.parametrize("page", ["README.md", "docs/statistics.md", "docs/examples.md", "docs/languages.md"])
def test_page(page, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    code = "".join(re.findall("```python\n(.*?)```", Path(page).read_text("utf-8"), re.DOTALL))
    exec(code, {})
    shown, printed = re.findall(r"print\(.*\)  # (.*)", code), capsys.readouterr().out.splitlines()
    assert shown and len(printed) == len(shown)
    for line, comment in zip(printed, shown):
        assert re.fullmatch(".*".join(map(re.escape, comment.split("…"))), line)
