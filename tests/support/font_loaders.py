"""Asks Chromium, Firefox and ots-sanitize which of some files they load.

    loaded = load_in("firefox", paths)  # a bool for each path

A browser runs headless with a fresh profile, on a page that this module serves on loopback.
It cannot look up names, and its updates and telemetry are off.
"""
import json
import os
import shutil
import signal
import subprocess
import tempfile
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

READERS = ("chrome", "firefox", "ots")  # as refused_by calls them
PATIENCE = 120  # seconds for one font, after which it counts as not loaded

# Each request brings the answer for one font and fetches the next. Reloading frees the fonts.
PAGE = b"""<!doctype html><script>
(async () => {
  let answer = "", size = 0;
  for (;;) {
    const reply = await fetch("/next?" + answer + (size > 1e8 ? "&last=1" : ""), {method: "POST"});
    if (reply.status != 200) return size > 1e8 && location.reload();
    const bytes = await reply.arrayBuffer();
    size += bytes.byteLength + 1e5;
    const loaded = await new FontFace("tried", bytes).load().then(() => 1, () => 0);
    answer = `font=${reply.headers.get("Font")}&loaded=${loaded}`;
  }
})();
</script>"""

CHROMIUM_FLAGS = ("--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                  "--disable-sync", "--disable-background-networking", "--no-proxy-server",
                  "--disable-component-update", "--disable-breakpad",
                  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")

FIREFOX_PREFERENCES = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "app.update.auto": False,
    "app.normandy.enabled": False,
    "extensions.update.enabled": False,
    "extensions.systemAddon.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.usage.uploadEnabled": False,
    "toolkit.telemetry.unified": False,
    "browser.safebrowsing.malware.enabled": False,
    "browser.safebrowsing.phishing.enabled": False,
    "browser.region.update.enabled": False,
    "browser.newtabpage.enabled": False,
    "browser.preonboarding.enabled": False,
    "browser.aboutwelcome.enabled": False,
    "browser.shell.checkDefaultBrowser": False,
    "browser.startup.homepage_override.mstone": "ignore",
    "dom.push.connection.enabled": False,
}


def program(variable: str, *names: str) -> str:
    found = os.environ.get(variable) or next(filter(None, map(shutil.which, names)), None)
    if not found:
        raise RuntimeError(f"install {names[0]}, or name it in ${variable}")
    return found


def chromium_command(profile: Path) -> list[str]:
    # Chromium refuses to start its sandbox as root.
    sandbox = ["--no-sandbox"] if os.geteuid() == 0 else []
    return [program("CHROMIUM", "chromium"), *CHROMIUM_FLAGS, *sandbox,
            f"--user-data-dir={profile}"]


def firefox_command(profile: Path) -> list[str]:
    (profile / "user.js").write_text(
        "".join(f'user_pref("{name}", {json.dumps(value)});\n'
                for name, value in FIREFOX_PREFERENCES.items()), encoding="ascii")
    return [program("FIREFOX", "firefox-esr", "firefox"), "--headless", "--no-remote",
            "--profile", str(profile)]


class FontServer(ThreadingHTTPServer):
    """Hands out the fonts in order, and collects the answers."""

    def __init__(self, paths: Sequence[Path]) -> None:
        super().__init__(("127.0.0.1", 0), FontRequest)
        self.paths = paths
        self.loaded: list[bool] = []
        self.asked = threading.Event()

    def handle_error(self, request: object, client_address: object) -> None:
        """A browser that is ended breaks its connections."""


class FontRequest(BaseHTTPRequestHandler):
    server: FontServer
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def answer(self, status: int, body: bytes = b"", **headers: str) -> None:
        self.send_response(status)
        for name, value in {**headers, "Content-Length": str(len(body))}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def do_GET(self) -> None:
        self.answer(200, PAGE, **{"Content-Type": "text/html"})

    def do_POST(self) -> None:
        query = parse_qs(urlsplit(self.path).query)
        loaded, paths = self.server.loaded, self.server.paths
        if query.get("font") == [str(len(loaded))]:
            loaded.append(query["loaded"] == ["1"])
        self.server.asked.set()
        if len(loaded) == len(paths) or "last" in query:
            self.answer(204)
        else:
            self.answer(200, paths[len(loaded)].read_bytes(), Font=str(len(loaded)))

    def log_message(self, format: str, *args: object) -> None:
        """Says nothing."""


def run_browser(command: Callable[[Path], list[str]], server: FontServer) -> None:
    """Until every font has an answer, or one has crashed the page or hung it."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        server.asked.clear()
        words = [*command(Path(home)), f"http://127.0.0.1:{server.server_port}/"]
        browser = subprocess.Popen(
            words, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
            env={**os.environ, "HOME": home, "TMPDIR": home, "MOZ_CRASHREPORTER_DISABLE": "1"},
            start_new_session=True)
        try:
            if not server.asked.wait(PATIENCE):
                raise RuntimeError(f"{words[0]} did not open the page")
            while len(server.loaded) < len(server.paths):
                if not server.asked.wait(PATIENCE):
                    server.loaded.append(False)
                    return
                server.asked.clear()
        finally:
            with suppress(ProcessLookupError):
                os.killpg(browser.pid, signal.SIGKILL)
            browser.wait()


def ots_refusal(path: Path) -> str | None:
    """What ots-sanitize says if it refuses the file."""
    try:
        done = subprocess.run([program("OTS_SANITIZE", "ots-sanitize"), path], check=False,
                              capture_output=True, timeout=PATIENCE)
    except subprocess.TimeoutExpired:
        return "no answer"
    return done.stderr.decode("ascii", "replace") if done.returncode else None


def load_in(reader: str, paths: Sequence[str | Path]) -> list[bool]:
    files = [Path(path).resolve(strict=True) for path in paths]
    if reader == "ots":
        return [ots_refusal(path) is None for path in files]
    command = {"chrome": chromium_command, "firefox": firefox_command}[reader]
    with FontServer(files) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            while len(server.loaded) < len(files):
                run_browser(command, server)
        finally:
            server.shutdown()
        return server.loaded
