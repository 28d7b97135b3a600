// Times the module beside logos: node time.mjs FILE.wasm INPUTS-FOLDER TITLE
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";

const [module, folder, title] = process.argv.slice(2);
const { allocate, run, memory } = (await WebAssembly.instantiate(readFileSync(module))).instance.exports;

function load(name) {
    const bytes = Buffer.from(readFileSync(`${folder}/${name}`, "utf8").replaceAll("\uFEFF", ""));
    const at = allocate(bytes.length);
    new Uint8Array(memory.buffer).set(bytes, at);
    return [at, bytes.length];
}

const names = readdirSync(folder, { recursive: true }).sort();
const languages = [/\.(nut|script)$/, /\.c$/].map((kind) => names.filter((it) => kind.test(it)).map(load));

for (const [hasValues, shape] of ["no values", "values"].entries()) {
    const ratios = languages.map((files, language) => {
        const all = (side, digest) => files.map((file) => run(hasValues, language, side, ...file, digest));
        const time = (side) => {
            const start = performance.now();
            all(side, 0);
            return performance.now() - start;
        };
        assert.deepEqual(all(0, 1), all(1, 1));
        const rounds = Array.from({ length: 21 }, () => time(1) / time(0));
        return rounds.sort((a, b) => a - b)[10].toFixed(2);
    });
    console.log(`| ${title}, ${shape} | ${ratios.join(" | ")} |`);
}
