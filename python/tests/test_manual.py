"""The manual's Python prints what its comments say; an ellipsis stands for any text."""

import inspect
import re
from pathlib import Path

import pytest
import stiefel4j as st

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")
@pytest.mark.parametrize("page", ["docs/start.md", "docs/statistics.md", "docs/examples.md", "docs/languages.md"])
def test_page(page, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    code = "".join(re.findall("```python\n(.*?)```", Path(page).read_text("utf-8"), re.DOTALL))
    exec(code, {})
    shown, printed = re.findall(r"print\(.*\)  # (.*)", code), capsys.readouterr().out.splitlines()
    assert shown and len(printed) == len(shown)
    for line, comment in zip(printed, shown):
        assert re.fullmatch(".*".join(map(re.escape, comment.split("…"))), line)


@pytest.mark.parametrize("name", [name for name in st.__all__ if name.islower()])
def test_help_has_each_parameter_the_result_and_an_example(name):
    function = getattr(st, name)
    text = inspect.getdoc(function)
    assert re.findall(r"(?m)^(\w+)\n-+$", text) == ["Parameters", "Returns", "Examples"]
    assert re.findall(r"(?m)^(\w+) : ", text) + ["options"] == list(inspect.signature(function.__wrapped__).parameters)
