"""Makes docs/images/report.png. Usage: draw_picture.py CFFGUARD PICTURE"""
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from browser import Browser
from made_fonts import cff

STEM = "90 0 rmoveto 100 290 120 hlineto return"
# The second contour ends in a line with an operand too many.
LETTER = ("0 20 270 90 230 90 hstem 90 100 260 105 vstem -107 callgsubr "
          "150 -290 115 0 -165 310 rlineto 90 25 55 70 0 90 rrcurveto 130 -95 75 -150 vhcurveto "
          "-220 hlineto 100 -90 rmoveto 115 hlineto 95 50 -40 -75 -75 -50 -40 -95 hvcurveto "
          "-115 0 12 rlineto endchar")


def main(cffguard: str, picture: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        font = cff({b"R": LETTER}, name=b"Example-Regular", subrs=[STEM])
        (folder / "Example-Regular.cff").write_bytes(font)
        subprocess.run([os.path.abspath(cffguard), "check", "--format", "html", "-o", "report.html",
                        "Example-Regular.cff"], cwd=folder, check=False)
        browser = Browser()
        browser.open(folder / "report.html", width=960)
        bottom = browser.evaluate(
            "document.querySelector('.finding').getBoundingClientRect().bottom")
        Path(picture).write_bytes(browser.screenshot(int(bottom) + 14))
        browser.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
