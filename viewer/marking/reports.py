"""Marks as a table, as a page for each student, and in the forms that marking services read."""

import csv
import io
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from viewer.diagnosis.findings import Passage, plain_text
from viewer.diagnosis.reports import as_html, figures_html, page_html
from viewer.formats.disk import writing
from viewer.marking.marks import Marks
from viewer.support.arrays import Pixels
from viewer.support.text import printable
from viewer.teach.differences import DIFFERENCE_GAIN, amplified

SUFFIXES = (".csv", ".html", ".json", ".xml")
FOR_ONE = (".html", ".json")  # which hold a single submission


@dataclass(frozen=True)
class Report:
    title: str
    marks: Sequence[Marks]
    wanted: Sequence[Pixels]
    with_cures: bool

    def save(self, path: Path) -> None:
        """A name with no suffix is a folder, for a page for each."""
        if path.suffix.lower() in SUFFIXES:
            writers = {".csv": self._table, ".json": self._gradescope, ".xml": self._junit, ".html": self._only_page}
            writing.write_whole(path, writers[path.suffix.lower()]().encode(errors="replace"))
            return
        writing.make_folder(path)
        taken: set[str] = set()
        for number, each in enumerate(self.marks, 1):
            stem = re.sub(r"[^\w ()+=.-]", "_", each.name).strip(". ")[:60] or "_"
            taken.add((stem := f"{stem} {number}" if stem.casefold() in taken else stem).casefold())
            writing.write_whole(path / f"{stem}.html", self._page(each).encode(errors="replace"))

    def as_text(self) -> str:
        """With the reasons, if there is only one."""
        lines = [f"{each.name}: {each.score}{each.problem and '; '}{each.problem}" for each in self.marks]
        if len(self.marks) == 1 and not (only := self.marks[0]).problem:
            lines += [f"  {x.name}: {x.points:g} of {x.out_of:g}{x.reason and '. '}{x.reason}" for x in only.tests]
            lines += ["", self._hints(only)] if only.diagnosis else []
        return printable("\n".join(lines))

    def _hints(self, marks: Marks) -> str:
        return plain_text(marks.hints(self.with_cures))

    def _table(self) -> str:
        """Its first character tells Excel that it is UTF-8."""
        table = csv.writer(text := io.StringIO())
        table.writerow(["name", "points", "out of", *(_as_cell(x.name) for x in self.marks[0].tests), "problem"])
        for each in self.marks:
            numbers = (f"{points:g}" for points in (each.points, each.out_of, *(test.points for test in each.tests)))
            table.writerow([_as_cell(each.name), *numbers, _as_cell(each.problem)])
        return "\ufeff" + text.getvalue()

    def _gradescope(self) -> str:
        marks, form = self.marks[0], {"output_format": "text"}
        tests = [
            {"name": x.name, "score": x.points, "max_score": x.out_of, "output": printable(x.reason), **form}
            for x in marks.tests
        ]
        output = printable(marks.problem or self._hints(marks))
        return json.dumps({"score": marks.points, "output": output, **form, "tests": tests}, indent=2)

    def _junit(self) -> str:
        def add(parent: ElementTree.Element, tag: str, text: str = "", **attributes: object) -> ElementTree.Element:
            element = ElementTree.SubElement(parent, tag, {name: _as_xml(str(x)) for name, x in attributes.items()})
            element.text = _as_xml(text)
            return element

        root = ElementTree.Element("testsuites", name=_as_xml(self.title))
        for each in self.marks:
            failures = sum(not test.passed for test in each.tests)
            suite = add(root, "testsuite", name=each.name, tests=len(each.tests), failures=failures, errors=0)
            for test in each.tests:
                case = add(suite, "testcase", name=test.name, classname=each.name)
                properties = add(case, "properties")
                add(properties, "property", name="points", value=f"{test.points:g}")
                add(properties, "property", name="out_of", value=f"{test.out_of:g}")
                if not test.passed:
                    add(case, "failure", self._hints(each), message=test.reason)
        return '<?xml version="1.0" encoding="UTF-8"?>\n' + ElementTree.tostring(root, "unicode")

    def _only_page(self) -> str:
        return self._page(self.marks[0])

    def _page(self, marks: Marks) -> str:
        said = marks.problem and f"It could not be run: {marks.problem}"
        parts = [as_html([Passage("verdict", marks.score), Passage("text", said or f"Marked: {marks.files}")])]
        for test, wanted in zip(marks.tests, self.wanted, strict=True) if not marks.problem else ():
            words = Passage("heading", f"{test.name}: {test.points:g} of {test.out_of:g}"), Passage("text", test.reason)
            pictures = {"Yours": test.theirs, "The solution's": wanted} if test.theirs is not None else {}
            if test.theirs is not None and test.theirs.shape == wanted.shape:
                pictures[f"Difference × {DIFFERENCE_GAIN}"] = amplified(test.theirs, wanted)
            parts += [as_html(words), figures_html(pictures)]
        if hints := marks.hints(self.with_cures):
            parts.append(as_html([Passage("verdict", "Hints"), hints[0]._replace(style="text"), *hints[1:]]))
        return page_html(f"{self.title}: {marks.name}", parts)


def _as_cell(text: str) -> str:
    """A spreadsheet would take it for a formula."""
    return "'" * bool(re.match(r"\s*[-=+@]", text)) + printable(text)


def _as_xml(text: str) -> str:
    return re.sub("[\ufffe\uffff]", "?", printable(text))
