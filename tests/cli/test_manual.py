"""The help, the manual page, the completions and docs/usage.md tell of the same flags."""
import os
import pty
import re
import select
import shlex
import subprocess
import unittest
from pathlib import Path

from command import BUILD, CFFGUARD, SOURCE, run
from scratch import CLEAN, ScratchCase, real_font

COMMANDS = ("check", "sanitize", "report", "inspect", "explain", "rules")
COMPLETIONS = SOURCE / "packaging/completions"
HELP = {command: run(command, "--help").stdout.decode() for command in COMMANDS}
FLAGS = {command: re.findall(r"^  (?:-., )?(--[a-z-]+)", text, re.M)
         for command, text in HELP.items()}
EVERY_FLAG = set().union(*FLAGS.values())


class WithShell(ScratchCase):
    def environment(self):
        return {**os.environ, "HOME": str(self.folder), "TERM": "dumb",
                "PATH": f"{Path(CFFGUARD).parent}:{os.environ['PATH']}"}

    def shell(self, *words):
        return subprocess.run(words, cwd=self.folder, env=self.environment(), text=True,
                              capture_output=True, check=False, timeout=300)


class Pages(WithShell):
    def test_help(self):
        self.assertIn("--max-input-size", FLAGS["check"])
        for command, text in HELP.items():
            self.assertEqual(run("help", command).stdout.decode(), text)
            self.assertIn(f"\n  {command} ", run("--help").stdout.decode())
            self.assertLess(max(map(len, text.splitlines())), 80)
        self.assertRegex(run("--version").stdout, rb"^cffguard \d+\.\d+\.\d+\n$")

    def test_the_examples_of_the_help_run(self):
        self.write("Font.otf", real_font())
        for name in ("upload.woff2", "fonts/a.cff", "a.pdf"):
            self.write(name, CLEAN)
        self.write("more.jsonl", run("check", CLEAN).stdout)
        for text in HELP.values():
            for example in text.split("Examples:\n")[1].splitlines():
                done = self.shell("bash", "-o", "pipefail", "-c", example)
                self.assertIn(done.returncode, (0, 1), example)
                self.assertEqual(done.stderr, "", example)

    def test_the_manual_page(self):
        done = self.shell("groff", "-man", "-ww", "-Tascii", "-P-cbou",
                          BUILD / "packaging/cffguard.1")
        self.assertEqual(done.stderr, "")
        self.assertEqual(set(re.findall(r"--[a-z][a-z-]+", done.stdout)),
                         EVERY_FLAG | {"--version"})

    def test_the_docs(self):
        text = "".join((SOURCE / f"docs/{page}.md").read_text() for page in ("usage", "sanitize"))
        self.assertEqual(EVERY_FLAG - set(re.findall(r"--[a-z][a-z-]+", text)), set())


class Completions(WithShell):
    def expect_from(self, complete):
        self.write("Font.otf", CLEAN)
        self.assertLessEqual(set(COMMANDS), set(complete("cffguard ")))
        for command in COMMANDS:
            self.assertCountEqual(complete(f"cffguard {command} --"), FLAGS[command])
        for line, offers in {
            "check --profile ": ["strict", "gate", "web"],
            "inspect --scope ": ["all", "postscript"],
            "check --format j": ["json", "junit"],
            "rules --format ": ["json", "text", "markdown"],
            "check --deny portab": ["portability"],
            "explain limit.glyph": ["limit.glyph-work"],
        }.items():
            self.assertCountEqual(complete(f"cffguard {line}"), offers, line)

    def test_bash(self):
        def complete(line):
            return self.shell("bash", "-c", """source "$0"; COMP_WORDS=("$@")
                COMP_CWORD=$(($# - 1)); _cffguard cffguard; echo "${COMPREPLY[@]}" """,
                              COMPLETIONS / "cffguard.bash", *line.split(" ")).stdout.split()
        self.expect_from(complete)
        self.assertEqual(complete("cffguard check --profile = g"), ["gate"])
        self.assertEqual(complete("cffguard check --allow advice,portab"), ["advice,portability"])

    def test_fish(self):
        def complete(line):
            done = self.shell("fish", "--no-config", "-c", "source $argv[1]; complete -C $argv[2]",
                              COMPLETIONS / "cffguard.fish", line)
            self.assertEqual(done.stderr, "")
            return [offer.split("\t")[0] for offer in done.stdout.splitlines()]
        self.expect_from(complete)
        self.assertEqual(complete("cffguard check Fo"), ["Font.otf"])

    def test_zsh(self):
        # Zsh completes only in its line editor. Ctrl-T does so, and notes every match in a file.
        self.write(".zshrc", f"""
            fpath=({shlex.quote(str(COMPLETIONS))} $fpath); autoload compinit; compinit -u -D
            compadd() {{
                local -a matches
                [[ -n ${{(M)@:#-[OAD]}} ]] || builtin compadd -O matches "$@"
                print -rl -- $matches >>matches
                builtin compadd "$@"
            }}
            note() {{ : >matches; zle complete-word; BUFFER=; print NOTED }}
            unsetopt auto_list; zle -N note; bindkey '^T' note; PS1=READY""")
        ours, theirs = pty.openpty()
        shell = subprocess.Popen(["zsh", "--no-globalrcs", "-i"], stdin=theirs, stdout=theirs,
                                 stderr=theirs, cwd=self.folder, start_new_session=True,
                                 env={**self.environment(), "ZDOTDIR": str(self.folder)})
        for step in (shell.wait, shell.kill, lambda: os.close(ours), lambda: os.close(theirs)):
            self.addCleanup(step)

        def wait_for(word):
            shown = b""
            while word not in shown:
                self.assertTrue(select.select([ours], [], [], 60)[0], shown)
                shown += os.read(ours, 4096)

        def complete(line):
            os.write(ours, line.encode() + b"\x14")
            wait_for(b"NOTED")
            return set((self.folder / "matches").read_text().split())
        wait_for(b"READY")
        self.expect_from(complete)
        self.assertEqual(complete("cffguard check Fo"), {"Font.otf"})


if __name__ == "__main__":
    unittest.main()
