// Lines on which a careless grammar would take quadratic or exponential time.
//
// The engine cannot count its steps. So each line is so long that linear time is a few seconds at most, and quadratic
// time is several minutes. The limit between those only tells a hang from an answer.

import assert from "node:assert/strict";
import test from "node:test";
import { load, rolesOf, run, withRules } from "./engine.js";

const [LENGTH, LIMIT_MS] = [200_000, 60_000];

// By name: the rules, and the text that the line repeats.
const CASES = {
  "a long match that fails at each token": [String.raw`Less = "<"; Tag = re(r"<[^>\n]*>");`, "<"],
  "nested repeats": [String.raw`A = re("(a+)+b"); B = re("(a|aa)*c");`, "a"],
  "a guard that reads far": [String.raw`A = "a" if followed_by("a"* "b"); B = any;`, "a"],
  "a push that fails at each character": [String.raw`Name = re("[a-z]+"); Call = re("[a-z]+") "(" -> push(Main);`, "a"],
  "an opener with a capture": [
    String.raw`Name = re("[a-z]+"); Here = between((re("[a-z]+") as tag) ":", tag ";");`,
    "a",
  ],
  "escaped quotes that could each open a string": [
    String.raw`Text = re(r#""([^"\\\n]|\\(?s:.))*""#); Mark = "\\";`,
    '\\"',
  ],
};

for (const [name, [rules, text]] of Object.entries(CASES)) {
  test(name, async () => {
    const grammar = await load(withRules(rules, (file) => run(process.env.LEXGEN, ["highlight", file]).stdout));
    const start = Date.now();
    rolesOf(grammar, [text.repeat(LENGTH / text.length)]);
    assert.ok(Date.now() - start < LIMIT_MS);
  });
}

test("a long token keeps its colour", async () => {
  const rules = String.raw`Text = re(r#"b?"([^"\\\n]|\\.)*""#); Name = re("[a-z]+"); skip "/*" until("*/"); Slash = "/";`;
  const grammar = await load(withRules(rules, (file) => run(process.env.LEXGEN, ["highlight", file]).stdout));
  const body = 'x\\"*'.repeat(5000);
  const roles = rolesOf(grammar, [`b"${body}"`, `/*${body}`, `${body}*/`, "a".repeat(20_000)]);
  assert.deepEqual(
    roles.map((line) => [...new Set(line)]),
    [["string"], ["comment"], ["comment"], ["variable"]],
  );
});
