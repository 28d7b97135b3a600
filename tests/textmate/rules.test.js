// Each form of rule, and then random rules, beside `lexgen run`. SPECS says how many random lexers to try.

import assert from "node:assert/strict";
import test from "node:test";
import { differences, linesOf, load, run, tokensOf, withRules } from "./engine.js";

// Gives each rule the role that its variant is named after.
function withRoles(rules) {
  const variant = /\b(Comment|Function|Keyword|Macro|None|Number|Operator|String|Type|Variable)\d* =/g;
  return rules.replace(variant, (all, role) => `#[lexgen(highlight = ${role.toLowerCase()})] ${all}`);
}

// The command's result for some rules, and the lexer's tokens for each text.
function highlight(rules, texts) {
  return withRules(withRoles(rules), (file) => {
    const { status, stdout, stderr } = run(process.env.LEXGEN, ["highlight", file]);
    const tokens = status === 0 ? texts.map((text) => tokensOf(file, text)) : [];
    return { status, stdout, stderr, tokens, follows: !stderr.includes("cannot follow") };
  });
}

const NAMES = String.raw`skip re(r"\s+"); Variable = re("[a-z]+"); Number = re("[0-9]+");`;

// By name: the rules, a text, and whether the command has to say that it only approximates the rules.
const CASES = {
  "the longest match": [
    String.raw`${NAMES} Keyword = "if"; Keyword = "not in"; Operator = "." | ".." | "<" | "<<="; Type = re(r"[0-9]+\.[0-9]+");`,
    "if iffy not in not inner not 1..2 1.5 <<= <<",
  ],
  guards: [
    String.raw`${NAMES} Operator = "(" | "." | "#"; Function = re("[a-z]+") if followed_by(" "* "(");
      #[priority(1)] Type = re("[a-z]+") if preceded_by("."); Macro = "#" re("[a-z]+") if line_start;
      Comment = "#!" re(".*") if input_start;`,
    "#! first\n#a #b f (x.y z.g(\n#c",
  ],
  "any text in a rule": [
    String.raw`skip " "; Keyword = "\\1" | "\\G" | "$1" | "(?#" | "[a-z]" | "\"\\" | "a|b" | "{2}" | "\u{2028}" | "é😀" | "\0";
      Operator = re(r"[\^\]&&[^x]]|[\&\-]"); String = between("(*\\", "\\1*)"); Type = between("<$", "\\A^");`,
    '\\1 \\G $1 (?# [a-z] "\\ a|b {2} é😀 ^ ] & - (*\\ 1*) \\1 \n\\1*) <$ A^ \\A^ $1',
  ],
  "delimited tokens": [
    String.raw`${NAMES} skip nested("(*", "*)"); String = between("'", "'", escape = "'");
      String2 = between('"', '"', escape = '\\'); Type = between("[" ("="* as level) "[", "]" level "]");`,
    "(* a (* b\n *) c *) d 'it''s\n''' e \"\\\" \\\\\" f [==[ ]] \n]=] ]==] g [[ ]] 1",
  ],
  "closers that are patterns": [
    String.raw`${NAMES} let tag = re("[A-Z]+");
      String = between("<<" (tag as end) "\n", " "* end if line_start && !followed_by(tag));
      Type = between("<" (tag as name) ">", "</" nocase(name) " "* ">"); Macro = between("=begin", "\n=end");`,
    "a <<END\nTHE END\n ENDING\n  END b <B> </I> c </b > d =begin =end\n=end e",
  ],
  "regexes that span lines": [
    String.raw`${NAMES} Operator = "/" | "*"; skip "/*" until("*/"); Macro = "#" (re(r"[^\\\n]") | "\\" any)*;
      String = "'''" until("'''") re("[a-z]*");`,
    "a / /* b\n\n** c\n*\n/ **/ 1 # d \\\n e \\\n\nf '''\n''\n'''suffix g",
  ],
  "modes that push": [
    String.raw`${NAMES} String = '"' -> push(Text); Operator = "{" -> push(Main); Operator = "}" -> pop;
      mode Text { String = '"' -> pop; String2 = up_to("$" "{" | '"', escape = "\\"); Operator = "$" "{" -> push(Main); }`,
    'a "b $ c $${ {1} "d\n${e}" }\\"\n\nf$" g',
  ],
  "modes that go round": [
    String.raw`Variable = re("[a-z]+"); Operator = "=" -> goto(Value);
      mode Value { String = re("[a-z]+"); Operator = ";" -> goto(Rest); }
      mode Rest { Comment = re("[a-z]+"); None = "\n" -> goto(Main); }`,
    "a=b;c\nd=e;\nf=g;h",
  ],
  "a pop after several lines": [
    String.raw`${NAMES} skip "<!" -> push(Inside); mode Inside { skip until("!>") -> pop; }`,
    "a <! b\n! >\n!> c <!!> 1",
  ],
  bytes: [
    String.raw`type Input = [u8]; skip re(r"(?-u)\s"); Variable = re("[α-ωΩ]+"); Number = "€";
      String = "'" (any - "'" - "\n")* "'"; Type = re(r"(?-u)\xF0[\x80-\xBF]+");`,
    "αβγ € 'é😀' 😀 Ω",
  ],
  "a pop after a goto": [
    String.raw`${NAMES} Operator = "<" -> push(Key);
      mode Key { Type = re("[a-z]+"); Operator = "=" -> goto(Value); } mode Value { String = re("[a-z]+"); Operator = ">" -> pop; }`,
    "a <b=c> d",
    "approximates",
  ],
  "the previous token": [
    String.raw`${NAMES} Operator = "/" | "="; String = "/" re("[a-z ]+") "/" if !after(Variable | Number);`,
    "a = b / c / d = /e f/",
    "approximates",
  ],
};

for (const [name, [rules, text, approximates]] of Object.entries(CASES)) {
  test(name, async () => {
    const {
      status,
      stdout,
      stderr,
      tokens: [tokens],
      follows,
    } = highlight(rules, [`${text}\n`]);
    assert.deepEqual([status, follows], [0, !approximates], stderr);
    const lines = linesOf(text);
    assert.ok(
      tokens.some((it) => it.line === lines.length - 1 && it.end === lines.at(-1).length),
      "the lexer stops early",
    );
    assert.deepEqual(differences(await load(stdout), [...lines, ""], tokens), []);
  });
}

// A generator of rules and texts over a few characters, which depends only on its seed.
function draw(seed) {
  const below = (count) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * count);
  const pick = (options) => options[below(options.length)];
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const literal = () => JSON.stringify(some(2, () => pick("ab*\\1é")).join(""));
  const atom = () =>
    pick([literal, literal, () => pick(['re("[ab]")', 're("[^a\\n]")', 're("[^b*]")', '"\\n"', '" "'])])();
  const part = (depth) =>
    depth === 0
      ? atom()
      : pick([
          atom,
          () => `(${part(depth - 1)} ${part(depth - 1)})`,
          () => `(${part(depth - 1)} | ${part(depth - 1)})`,
          () => `(${part(depth - 1)})${pick("*+?")}`,
          () => `(${part(depth - 1)}+ - ${literal()})`,
        ])();
  const pattern = () =>
    pick([
      ...Array(6).fill(() => `${atom()} ${part(2)}`),
      literal,
      literal,
      () => `between(${literal()}, ${literal()})`,
      () => `${literal()} until(${literal()})`,
      () => `up_to(${literal()})`,
    ])();
  const guard = () =>
    pick([
      ...Array(8).fill(""),
      `if ${pick(["", "!"])}followed_by(${literal()})`,
      'if preceded_by("a")',
      "if line_start",
    ]);
  let count = 0;
  const rule = (transitions) => {
    const role = pick(["Keyword", "Number", "String", "Type", "None"]);
    return `#[priority(${++count})] ${role}${count} = ${pattern()} ${guard()} ${pick(transitions)};`;
  };
  // Most modes take any character, since the comparison stops at the first error.
  const rest = () => pick([...Array(3).fill("#[lexgen(fallback)] Operator = any;"), 'None = "\\n";']);
  const rules = (...transitions) => [...some(3, () => rule(["", "", "", ...transitions])), rest()].join("\n");
  const [enter, leave] = pick([
    ["-> push(Other)", "-> pop"],
    ["-> goto(Other)", "-> goto(Main)"],
  ]);
  const other = below(2) ? `${rule([enter])} mode Other { ${rules(enter)} ${rule([leave])} }` : "";
  // No grammar can know that an `until` will never be closed. So each text is followed by a line that has every closer.
  const closers = [..."ab*\\1é"].flatMap((first, _, all) => all.map((second) => first + second)).join("");
  return [`${rules()}\n${other}`, some(4, () => `${some(60, () => pick("aaabb**\\1é \n")).join("")}\n${closers}\n`)];
}

test("a grammar agrees with random rules, unless the command says that it cannot follow them", async () => {
  const [specs, first] = [Number(process.env.SPECS ?? 100), Number(process.env.FIRST_SEED ?? 0)];
  let compared = 0;
  for (let seed = first; seed < first + specs; seed++) {
    const [rules, texts] = draw(Math.imul(seed, 2654435761));
    const { status, stdout, stderr, tokens, follows } = highlight(rules, texts);
    assert.ok(status <= 1, `${rules}\n${stderr}`);
    if (status === 1) continue;
    const grammar = await load(stdout);
    for (const [index, text] of texts.entries()) {
      const lines = linesOf(text);
      const wrong = differences(
        grammar,
        lines,
        tokens[index].filter((it) => it.line < lines.length - 2),
      );
      if (follows) assert.deepEqual(wrong, [], `seed ${seed}\n${rules}\n${JSON.stringify(text)}\n${wrong[0]}`);
    }
    compared += follows ? tokens.flat().length : 0;
  }
  assert.ok(compared > specs * 10, `only ${compared} tokens were compared`);
});
