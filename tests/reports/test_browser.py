"""The HTML report in headless Chromium."""
import base64
import unittest

import made_fonts
from browser import Browser
from workspace import CASES, SAMPLES, Workspace

# The lowest contrast, by WCAG's formula, of any text against what lies behind it.
LEAST_CONTRAST = r"""(() => {
  const light = colour => colour.match(/[\d.]+/g).slice(0, 3).map(c => c / 255)
    .map(c => c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)
    .reduce((sum, c, i) => sum + c * [0.2126, 0.7152, 0.0722][i], 0.05);
  const behind = element => {
    const colour = getComputedStyle(element).backgroundColor;
    return colour.startsWith("rgba") ? behind(element.parentElement) : colour;
  };
  return Math.min(...[...document.querySelectorAll("main *")].map(element => {
    const ratio = light(getComputedStyle(element).color) / light(behind(element));
    return Math.max(ratio, 1 / ratio);
  }));
})()"""


class InBrowser(Workspace):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def show(self, *files, width=1040):
        page = self.folder / "report.html"
        page.write_text(self.output("check", "--format", "html", *files), encoding="utf-8")
        self.browser.open(page, width)
        requests = self.browser.reported("Network.requestWillBeSent")
        self.assertEqual([request["request"]["url"] for request in requests], [page.as_uri()])
        self.assertEqual(self.browser.reported("Log.entryAdded"), [])
        self.assertEqual(self.browser.evaluate("document.compatMode"), "CSS1Compat")
        self.assertLessEqual(self.browser.evaluate("document.documentElement.scrollWidth"), width)

    def texts(self, selector):
        return self.browser.evaluate(
            f"[...document.querySelectorAll({selector!r})].map(element => element.textContent)")

    def test_hostile_names_appear_as_text(self):
        font = self.save(made_fonts.HOSTILE_FILE, made_fonts.hostile())
        for files in ([font], [font, font]):
            self.show(*files)
            self.assertEqual(self.texts("script, img, [onerror], a:not([href^='#'])"), [])
            shown = self.browser.evaluate("document.body.innerText")
            for text in (made_fonts.SHOWN_FILE, f'CFF, "{made_fonts.SHOWN_NAME}"',
                         f'glyph 1 "{made_fonts.SHOWN_NAME}"'):
                self.assertIn(text, shown)
            label = self.browser.evaluate("document.querySelector('figure svg').ariaLabel")
            self.assertEqual(label, f'Outline of glyph 1 "{made_fonts.SHOWN_NAME}"')

    def test_the_policy_would_stop_a_script(self):
        self.show(str(CASES / "minimal.cff"))
        self.assertEqual(self.browser.evaluate("""
            const script = document.createElement("script");
            script.textContent = "window.ran = true";
            document.body.append(script);
            typeof window.ran"""), "undefined")

    def test_a_glyph_is_drawn_upright_beside_its_marked_token(self):
        triangle = "0 0 rmoveto 400 0 -400 800 rlineto 5 rlineto endchar"
        self.show(self.save("a.cff", made_fonts.cff({b"a": triangle})))
        self.assertEqual(self.texts(".code mark"), ["rlineto"])
        inside, low, high, beside = self.browser.evaluate("""(() => {
          const path = document.querySelector(".outline");
          path.scrollIntoView({block: "center"});
          const [box, frame, code] = [path, path.parentNode, document.querySelector(".code")]
            .map(element => element.getBoundingClientRect());
          const filled = y => document.elementFromPoint(box.left + box.width * 0.7, y) === path;
          return [box.top > frame.top && box.bottom < frame.bottom && box.height > frame.height / 2,
                  filled(box.bottom - 5), filled(box.top + 5), code.left > frame.right];
        })()""")
        self.assertEqual((inside, low, high, beside), (True, True, False, True))

    def test_pages_are_legible_and_fit_a_phone(self):
        for files in ([str(CASES / "minimal.otf")], [str(CASES / "tag-twice.otf")],
                      [str(CASES / "type1c.pdf")], [*SAMPLES[::4], "absent.otf"]):
            with self.subTest(files[0]):
                self.show(*files, width=420)
                self.assertGreaterEqual(self.browser.evaluate(LEAST_CONTRAST), 4.5)

    def test_it_prints(self):
        self.show(str(CASES / "stack-49.cff"))
        printed = base64.b64decode(self.browser.call("Page.printToPDF")["data"])
        self.assertIn(printed.count(b"/Type /Page\n"), range(2, 25))


if __name__ == "__main__":
    unittest.main()
