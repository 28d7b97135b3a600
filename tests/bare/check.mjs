// Runs the WebAssembly build of this crate: node check.mjs FILE.wasm [alloc]
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
const { in_memory, streamed, agreeing_tokens } = instance.exports;
// 31 tokens, weighed as `weigh` says.
assert.deepEqual([in_memory(), streamed()], [31_077_409, 31_077_409]);
if (process.argv[3] === "alloc") assert.equal(agreeing_tokens(), 100 * (5 + 31));
