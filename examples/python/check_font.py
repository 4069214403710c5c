#!/usr/bin/env python3
"""Checks fonts through libcffguard with ctypes: check_font.py FONT..."""
import json
import sys
from ctypes import CDLL, c_bool, c_char_p, c_size_t, c_void_p, string_at
from pathlib import Path
from typing import Any

LIBRARY = CDLL("libcffguard.so.0")


def function(name: str, returns: Any, *takes: Any) -> Any:
    declared = getattr(LIBRARY, f"cffguard_{name}")
    declared.restype, declared.argtypes = returns, takes
    return declared


options_new = function("options_new", c_void_p)
options_load_policy = function("options_load_policy", c_bool, c_void_p, c_char_p, c_size_t)
options_error = function("options_error", c_char_p, c_void_p)
options_free = function("options_free", None, c_void_p)
check_bytes = function("check", c_void_p, c_void_p, c_char_p, c_size_t)
# Not c_char_p, which would copy the text and lose the pointer that must be freed.
result_json = function("result_json", c_void_p, c_void_p, c_char_p)
result_free = function("result_free", None, c_void_p)
json_free = function("json_free", None, c_void_p)


def check(font: bytes, policy: dict[str, Any]) -> dict[str, Any]:
    """The report of a font. The GIL is released meanwhile, so threads check in parallel."""
    options, result, text = options_new(), None, None
    try:
        saved = json.dumps(policy).encode()
        if not options_load_policy(options, saved, len(saved)):
            raise ValueError(options_error(options).decode())
        result = check_bytes(options, font, len(font))
        text = result_json(result, None)
        if not text:
            raise MemoryError("cffguard ran out of memory")
        report: dict[str, Any] = json.loads(string_at(text))
        return report
    finally:
        json_free(text)
        result_free(result)
        options_free(options)


def main(paths: list[str]) -> int:
    if not paths:
        print("usage: check_font.py FONT...", file=sys.stderr)
        return 2
    status = 0
    for path in paths:
        try:
            report = check(Path(path).read_bytes(), {"profile": "gate"})
        except OSError as error:
            print(error, file=sys.stderr)
            status = 2
            continue
        print(f"{path}: {report['verdict']}")
        for finding in report["findings"]:
            if finding["fails"]:
                print(f"  {finding['rule']} at {finding['offset']}: {finding['message']}")
        status = max(status, int(report["verdict"] != "pass"))
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
