// The grammar of each example language, beside the compiled lexer in the language server, whose path is SERVER.
//
// Real files come from benches/inputs, if those have been fetched. BYTES says how much of each language to read.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import { fileURLToPath } from "node:url";
import { differences, linesOf, load, run } from "./engine.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const most = Number(process.env.BYTES ?? 300_000);

// By extension: the lexer, and the folders with real files.
const LANGUAGES = {
  c: ["c.rs", "benches/inputs"],
  calc: ["calculator.rs"],
  cro: ["crowbar/mod.rs"],
  go: ["go.rs", "benches/inputs/go"],
  json: ["json.rs", "benches/inputs", "tests/textmate"],
  lua: ["lua/mod.rs", "benches/inputs/lua"],
  mo: ["mo/mod.rs"],
  nut: ["squirrel/mod.rs", "benches/inputs/squirrel"],
  pl: ["prolog/mod.rs"],
  py: ["python/mod.rs", "benches/inputs/python"],
  rs: ["rust.rs", "lexgen-compiler", "lexgen-runtime", "lexgen-cli", "examples"],
  vrs: ["velosiraptor.rs"],
};

// How many tokens of a sample differ. Each follows an action that changes the mode, which the command reports.
const IN_SAMPLES = { nut: 1, py: 2 };

// The sample, and an even choice among the real files.
function filesOf(extension, folders) {
  const within = (folder) =>
    fs
      .readdirSync(folder, { recursive: true })
      .sort()
      .map((name) => path.join(folder, name));
  const all = folders
    .map((it) => path.join(root, it))
    .filter(fs.existsSync)
    .flatMap(within)
    .filter(
      (file) =>
        file.replace(/\.script$/, ".nut").endsWith(`.${extension}`) &&
        !file.includes("testdata") &&
        fs.statSync(file).isFile(),
    );
  const step = Math.ceil(all.reduce((sum, file) => sum + fs.statSync(file).size, 0) / most);
  return [path.join(root, `examples/samples/sample.${extension}`), ...all.filter((_, index) => index % step === 0)];
}

// SQLite is one huge file, of which this gives whole functions.
function read(file) {
  const text = fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "");
  if (!file.endsWith("sqlite3.c")) return text;
  const start = text.indexOf("\n}\n\n") + 3;
  return text.slice(start, text.lastIndexOf("\n}\n\n", start + most) + 3);
}

// The server's tokens for each text. Each word between those tokens counts as a token with no role.
function lex(extension, texts) {
  const textDocument = { uri: `file:///file.${extension}` };
  const messages = [
    { id: 0, method: "initialize", params: { capabilities: {} } },
    ...texts.flatMap((text) => [
      { method: "textDocument/didOpen", params: { textDocument: { ...textDocument, text } } },
      { id: 1, method: "textDocument/semanticTokens/full", params: { textDocument } },
    ]),
  ];
  const frames = messages
    .map((it) => JSON.stringify(it))
    .map((it) => `Content-Length: ${Buffer.byteLength(it)}\r\n\r\n${it}`);
  const [first, ...replies] = run(process.env.SERVER, [], frames.join(""))
    .stdout.split(/Content-Length: \d+\r\n\r\n/)
    .slice(1)
    .map((it) => JSON.parse(it))
    .filter((it) => "id" in it);
  const legend = first.result.capabilities.semanticTokensProvider.legend.tokenTypes;
  return replies.map(({ result: { data } }, index) => {
    const [tokens, rest] = [[], linesOf(texts[index]).map((line) => line.split(""))];
    for (let at = 0, line = 0, start = 0; at < data.length; at += 5) {
      [line, start] = [line + data[at], data[at + 1] + (data[at] === 0 ? start : 0)];
      tokens.push({ line, start, end: start + data[at + 2], role: legend[data[at + 3]] });
      rest[line].fill(" ", start, start + data[at + 2]);
    }
    const words = rest.flatMap((units, line) =>
      [...units.join("").matchAll(/\S+/g)].map((word) => ({
        line,
        start: word.index,
        end: word.index + word[0].length,
        role: "none",
      })),
    );
    return tokens.concat(words);
  });
}

for (const [extension, [lexer, ...folders]] of Object.entries(LANGUAGES)) {
  test(`at most one token in 10,000 of ${lexer} has another colour`, async (context) => {
    const { stdout, stderr, status } = run(process.env.LEXGEN, [
      "highlight",
      path.join(root, "examples/languages", lexer),
    ]);
    assert.equal(status, 0, stderr);
    const [grammar, files] = [await load(stdout), filesOf(extension, folders)];
    const texts = files.map(read);
    const [sample, ...real] = lex(extension, texts);
    const inSample = differences(grammar, linesOf(texts[0]), sample);
    assert.ok(sample.length > 10);
    assert.equal(inSample.length, IN_SAMPLES[extension] ?? 0, inSample.join("\n"));

    const wrong = real.flatMap((tokens, index) =>
      differences(grammar, linesOf(texts[index + 1]), tokens).map((it) => `${files[index + 1]}, ${it}`),
    );
    const count = real.flat().length;
    context.diagnostic(`${wrong.length} of ${count} tokens differ, in ${real.length} real files`);
    assert.ok(wrong.length * 10_000 <= count, wrong.slice(0, 30).join("\n"));
  });
}
