// VS Code's own engine, and the comparison of its colours with a lexer's. LEXGEN is the path of the command.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";

const require = createRequire(import.meta.url);
const textmate = require("vscode-textmate");
export const oniguruma = require("vscode-oniguruma");
await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));

const ROLES = {
  comment: "comment",
  "constant.numeric": "number",
  "entity.name.function": "function",
  "entity.name.macro": "macro",
  "entity.name.type": "type",
  keyword: "keyword",
  "keyword.operator": "operator",
  string: "string",
  variable: "variable",
};

export function run(program, args, input) {
  return spawnSync(program, args, { input, encoding: "utf8", maxBuffer: 2 ** 30 });
}

// Calls a function with the path of a file that has a lexer with some rules.
export function withRules(rules, use) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "lexgen-"));
  const file = path.join(folder, "lexer.rs");
  fs.writeFileSync(file, `lexer! { enum Token { ${rules} } }`);
  try {
    return use(file);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

export async function load(json) {
  const onigLib = Promise.resolve({
    createOnigScanner: (regexes) => new oniguruma.OnigScanner(regexes),
    createOnigString: (text) => new oniguruma.OnigString(text),
  });
  const raw = textmate.parseRawGrammar(json, "grammar.json");
  return new textmate.Registry({ onigLib, loadGrammar: async () => raw }).loadGrammar(raw.scopeName);
}

export function linesOf(text) {
  return text.split(/\r\n|\r|\n/);
}

// For each line, the role that a grammar gives each of its UTF-16 units.
export function rolesOf(grammar, lines) {
  let state = textmate.INITIAL;
  return lines.map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const roles = new Array(line.length);
    for (const { startIndex, endIndex, scopes } of tokens) {
      roles.fill(scopes.length > 1 ? (ROLES[scopes.at(-1)] ?? "unknown") : "none", startIndex, endIndex);
    }
    return roles;
  });
}

// The tokens of which a visible character has another role in the grammar. A token has a line, a start, an end and a
// role.
export function differences(grammar, lines, tokens) {
  const roles = rolesOf(grammar, lines);
  return tokens.flatMap(({ line, start, end, role }) => {
    for (let at = start; at < end; at++) {
      if (roles[line][at] !== role && /[^\s\p{Cc}]/u.test(lines[line][at])) {
        return [
          `line ${line + 1}: ${JSON.stringify(lines[line].slice(start, end))} is ${roles[line][at]}, not ${role}`,
        ];
      }
    }
    return [];
  });
}

// The tokens that `lexgen run` finds in a text, up to the first error.
// A variant's name must begin with its role, as `String2` does. A skip is a comment.
export function tokensOf(file, text) {
  const rows = run(process.env.LEXGEN, ["run", file, "--json", "--explain"], text).stdout.split("\n").filter(Boolean);
  const [bytes, tokens] = [Buffer.from(text), []];
  for (const { kind, start, end } of rows.map((row) => JSON.parse(row))) {
    const [before, lines] = [bytes.subarray(0, start), bytes.subarray(start, end)].map((it) =>
      it.toString().split("\n"),
    );
    if (kind === "error") break;
    const role = kind === "skip" ? "comment" : kind.replace(/\d+$/, "").toLowerCase();
    lines.forEach((part, index) => {
      const first = index === 0 ? before.at(-1).length : 0;
      tokens.push({ line: before.length - 1 + index, start: first, end: first + part.length, role });
    });
  }
  return tokens;
}

// Every regex in a grammar.
export function regexesOf(value) {
  return Object.entries(value).flatMap(([key, inner]) => {
    if (typeof inner === "object") return regexesOf(inner);
    return ["match", "begin", "end"].includes(key) ? [inner] : [];
  });
}
