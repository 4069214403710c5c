// A font upload endpoint on loopback: 201 for a font that passes the gate, 422 with the findings.
//
//   node upload-server.mjs FOLDER [PORT]
//   curl --data-binary @Font.otf http://127.0.0.1:8080/fonts    # or: -F font=@Font.otf
import { execFile } from "node:child_process";
import { createHash, randomUUID } from "node:crypto";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";

const [folder, port = 8080] = process.argv.slice(2);
const COMMAND = process.env.CFFGUARD ?? "cffguard";
const LARGEST_UPLOAD = 32 * 1024 * 1024;
const MOST_AT_ONCE = 8;

// Resolves to null past the cap. The rest is read and dropped, so that the client sees the answer.
async function readBody(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= LARGEST_UPLOAD) chunks.push(chunk);
  }
  return size <= LARGEST_UPLOAD ? Buffer.concat(chunks) : null;
}

// The body itself, or the one file of a form; null for any other form.
async function fontIn(body, type = "") {
  if (!/^multipart\/form-data/i.test(type)) return body;
  const form = await new Response(body, { headers: { "content-type": type } })
    .formData()
    .catch(() => new FormData());
  const files = [...form.values()].filter((value) => typeof value !== "string");
  return files.length === 1 ? Buffer.from(await files[0].arrayBuffer()) : null;
}

// Only exit statuses 0, 1 and 3 are verdicts on the font; anything else is the server's failure.
function check(font) {
  const flags = ["check", "--profile", "gate", "--format", "json", "-j", "1", "-"];
  return new Promise((resolve, reject) => {
    const child = execFile(COMMAND, flags, { timeout: 30_000, maxBuffer: 64 << 20 }, (error, out) =>
      !error || error.code === 1 || error.code === 3 ? resolve(out) : reject(error),
    );
    child.stdin.on("error", () => {}); // the exit status tells why it stopped reading
    child.stdin.end(font);
  }).then(JSON.parse);
}

// Stores the very bytes that were checked, under a name that the client cannot choose.
async function store(font) {
  const id = createHash("sha256").update(font).digest("hex");
  const partial = join(folder, `.${randomUUID()}`);
  try {
    await writeFile(partial, font);
    await rename(partial, join(folder, id));
  } finally {
    await rm(partial, { force: true });
  }
  return id;
}

async function upload(request) {
  if (request.url !== "/fonts") return [404, { error: "upload to /fonts" }];
  if (request.method !== "POST") return [405, { error: "use POST" }];
  const body = await readBody(request);
  if (!body) return [413, { error: `an upload may have at most ${LARGEST_UPLOAD} bytes` }];
  const font = await fontIn(body, request.headers["content-type"]);
  if (!font) return [400, { error: "the form must hold exactly one file" }];
  const { verdict, findings, reasons } = await check(font);
  if (verdict !== "pass") return [422, { verdict, reasons, findings }];
  return [201, { verdict, id: await store(font), findings }];
}

let busy = 0;
const server = createServer({ requestTimeout: 60_000 }, async (request, response) => {
  let [status, answer] = [503, { error: "too many uploads at once; try again" }];
  try {
    if (++busy <= MOST_AT_ONCE) [status, answer] = await upload(request);
  } catch (error) {
    console.error(error.message);
    [status, answer] = [500, { error: "the font could not be checked or stored" }];
  }
  busy--;
  response.writeHead(status, { "content-type": "application/json" });
  response.end(JSON.stringify(answer) + "\n");
});

if (!folder) {
  console.error("usage: node upload-server.mjs FOLDER [PORT]");
  process.exit(2);
}
await mkdir(folder, { recursive: true });
server.listen(port, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}/fonts`));
