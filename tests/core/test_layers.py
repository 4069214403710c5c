"""The product's folders form layers: each includes only itself and those before it in LAYERS."""
import re
import tempfile
import unittest
from pathlib import Path

from command import SOURCE

# From the bottom up. "validator" stands for the files that lie directly in that folder.
LAYERS = [
    "validator/include",
    "rules",
    "validator/core",
    "validator/display",
    "validator/policy",
    "validator/hints",
    "validator/variations",
    "validator/cff_base",
    "validator/charstring",
    "validator/type1",
    "validator/cff",
    "validator/fontset",
    "validator/xml",
    "validator/container",
    "validator/damage",
    "validator/writer",
    "validator/walker",
    "validator/tables",
    "validator/truetype",
    "validator/design_space",
    "validator/layout",
    "validator/colour",
    "validator/bitmaps",
    "validator/svg",
    "validator/opentype",
    "validator/pdf",
    "validator",
    "validator/sanitize",
    "reports",
    "validator/api",
    "validator/cli",
]
PRODUCT = ("rules", "validator", "reports")
SEARCHED = (".", "validator", "validator/include")  # the compiler's include path
SUFFIXES = {".c", ".h", ".cpp", ".def"}
INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.MULTILINE)


def layer_of(root, path):
    """Folders inside a layer, such as pdf/child, belong to it."""
    folders = path.relative_to(root).parent.parts
    return "/".join(folders[:2] if folders[:1] == ("validator",) else folders[:1])


def included_by(root, path):
    """System headers and generated files are not in the tree, and so are left out."""
    for name in INCLUDE.findall(path.read_text(encoding="utf-8")):
        places = [path.parent / name] + [root / folder / name for folder in SEARCHED]
        found = [place.resolve() for place in places if place.is_file()]
        if found and found[0].is_relative_to(root):
            yield found[0]


def faults(root, layers):
    root = root.resolve()
    sources = [path for folder in PRODUCT for path in sorted((root / folder).rglob("*"))
               if path.suffix in SUFFIXES]
    present = {layer_of(root, path) for path in sources}
    found = [f"{layer} is not in LAYERS" for layer in sorted(present - set(layers))]
    found += [f"{layer} has no sources" for layer in layers if layer not in present]
    for path in sources:
        layer = layer_of(root, path)
        if layer in layers:
            allowed = layers[:layers.index(layer) + 1]
            found += [f"{path.relative_to(root)} includes {header.relative_to(root)}"
                      for header in included_by(root, path)
                      if layer_of(root, header) not in allowed]
    return found


def faults_of_made_up_tree(changes):
    files = {"validator/low/low.h": "#include <stdint.h>",
             "validator/high/high.h": '#include "low/low.h"', "tests/help.h": "", **changes}
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_text(text, encoding="utf-8")
        return faults(Path(folder), ["validator/low", "validator/high"])


class Layers(unittest.TestCase):
    def test_the_product_keeps_to_its_layers(self):
        self.assertEqual(faults(SOURCE, LAYERS), [])

    def test_an_include_from_above_is_found_however_it_is_spelt(self):
        self.assertEqual(faults_of_made_up_tree({}), [])
        for name in '"high/high.h"', "<high/high.h>", '"validator/high/high.h"', \
                '"../../high/high.h"':
            self.assertEqual(faults_of_made_up_tree({"validator/low/in/a.c": f"#include {name}"}),
                             ["validator/low/in/a.c includes validator/high/high.h"])

    def test_an_include_from_outside_the_product_is_found(self):
        self.assertEqual(faults_of_made_up_tree({"validator/high/a.c": '#include "tests/help.h"'}),
                         ["validator/high/a.c includes tests/help.h"])

    def test_a_folder_that_the_list_lacks_is_found(self):
        self.assertEqual(faults_of_made_up_tree({"validator/new/a.c": ""}),
                         ["validator/new is not in LAYERS"])

    def test_a_listed_folder_that_is_gone_is_found(self):
        self.assertEqual(faults(SOURCE, LAYERS + ["gone"]), ["gone has no sources"])


if __name__ == "__main__":
    unittest.main()
