"""Holds reports to reports/report.schema.json."""
import json
from collections import Counter

import jsonschema

from command import SOURCE

SCHEMA = json.loads((SOURCE / "reports/report.schema.json").read_text(encoding="utf-8"))


def _closed(node):
    """The published schema leaves room for later members; today's output may not use it."""
    if not isinstance(node, dict):
        return node
    closed = {key: _closed(value) for key, value in node.items()}
    if node.get("type") == "object":
        closed["additionalProperties"] = False
    return closed


_VALIDATOR = jsonschema.Draft7Validator(_closed(SCHEMA))


def validate(report):
    """Raises unless the report fits the schema and agrees with itself. Returns the report."""
    _VALIDATOR.validate(report)
    findings, verdict, path = report["findings"], report["verdict"], report["input"]["path"]
    counted = Counter()
    for finding in findings:
        counted[finding["class"]] += finding["count"]
        assert finding.get("font", -1) < len(report["fonts"]), (path, finding)
    assert counted == +Counter(report["counts"]), (path, counted, report["counts"])
    assert ("error" in report) == (verdict == "error"), path
    if verdict != "error":
        assert any(finding["fails"] for finding in findings) == (verdict == "fail"), path
    assert verdict != "unchecked" or report["reasons"], path
    return report
