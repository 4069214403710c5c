"""The Node example, with real uploads over loopback."""
import hashlib
import http.client
import json
import os
import subprocess
import unittest
from urllib.parse import urlsplit

from command import SOURCE
from scratch import CASES, CLEAN, UNSAFE, ScratchCase, real_font

FORM = "multipart/form-data; boundary=cut"


def form_with(font):
    return (b'--cut\r\nContent-Disposition: form-data; name="font"; filename="../a.otf"\r\n\r\n'
            + font + b"\r\n--cut--\r\n")


class Uploads(ScratchCase):
    def start(self, **variables):
        server = subprocess.Popen(
            ["node", SOURCE / "examples/node/upload-server.mjs", self.folder, "0"],
            stdout=subprocess.PIPE, text=True, env={**os.environ, **variables})
        for step in (server.stdout.close, server.wait, server.terminate):
            self.addCleanup(step)
        self.address = urlsplit(server.stdout.readline().strip())
        self.assertEqual(self.address.hostname, "127.0.0.1")

    def post(self, body, content_type="application/octet-stream"):
        connection = http.client.HTTPConnection(self.address.netloc, timeout=120)
        self.addCleanup(connection.close)
        connection.request("POST", self.address.path, body, {"Content-Type": content_type})
        response = connection.getresponse()
        return response.status, json.load(response)

    def test_a_good_font_is_stored(self):
        self.start()
        raw, woff = real_font().read_bytes(), (CASES / "minimal.woff").read_bytes()
        for font, upload in ((raw, [raw]), (woff, [form_with(woff), FORM])):
            status, answer = self.post(*upload)
            self.assertEqual((status, answer["id"]), (201, hashlib.sha256(font).hexdigest()))
            self.assertEqual((self.folder / answer["id"]).read_bytes(), font)
        self.assertEqual(len(os.listdir(self.folder)), 2)

    def test_anything_else_is_refused(self):
        self.start()
        for body, rule in ((UNSAFE.read_bytes(), "charstring.stack-overflow"),
                           (b"", "input.empty")):
            status, answer = self.post(body)
            self.assertEqual(status, 422)
            self.assertIn(rule, [finding["rule"] for finding in answer["findings"]])
        status, answer = self.post(b"<html>")
        self.assertEqual((status, answer["verdict"]), (422, "unchecked"))
        self.assertIn("HTML", answer["reasons"][0])
        self.assertEqual(self.post(b"no form", FORM)[0], 400)
        self.assertEqual(self.post(CLEAN.read_bytes().ljust((32 << 20) + 1, b"\0"))[0], 413)
        self.assertEqual(os.listdir(self.folder), [])

    def test_without_the_command_nothing_is_accepted(self):
        self.start(CFFGUARD=str(self.folder / "absent"))
        self.assertEqual(self.post(CLEAN.read_bytes())[0], 500)
        self.assertEqual(os.listdir(self.folder), [])


if __name__ == "__main__":
    unittest.main()
