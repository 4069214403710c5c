"""The TrueType instruction set agrees with that of fontTools."""
import subprocess
import unittest

from command import BUILD
from fontTools.ttLib.tables import ttProgram


def their_instructions():
    for first, name, bits, _, pops, pushes in ttProgram.streamInstructions + ttProgram.instructions:
        for flags in range(1 << bits):
            yield first + flags, (f"{name}[{flags:0{bits}b}]" if bits else name, pops, pushes)


class Opcodes(unittest.TestCase):
    def test_names_and_stack_effects(self):
        printed = subprocess.run([BUILD / "bin/print_opcodes"], check=True, capture_output=True,
                                 text=True).stdout
        ours = {int(opcode): rest for opcode, *rest in map(str.split, printed.splitlines())}
        theirs = dict(their_instructions())
        self.assertEqual(ours.keys(), theirs.keys())
        for opcode, (name, pops, pushes) in theirs.items():
            with self.subTest(name):
                own_name, own_pops, own_pushes, kind = ours[opcode]
                self.assertEqual(own_name, name)
                # fontTools writes -1 where the number varies.
                if pops >= 0:
                    self.assertEqual(int(own_pops), pops)
                if kind == "plain":
                    self.assertEqual((int(own_pops), int(own_pushes)), (pops, pushes))


if __name__ == "__main__":
    unittest.main()
