// Runs the cases of tests/checks/wasm as wasm32-unknown-unknown, and holds them against the native ones.
// Usage: node web/checks/wasm.js MODULE NATIVE

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

const [module, native] = process.argv.slice(2);
// It is given no imports, so it can reach nothing outside itself.
const { instance } = await WebAssembly.instantiate(readFileSync(module), {});
const expected = execFileSync(native, { encoding: "utf8" }).trim().split("\n").map(Number);
assert.ok(expected.length > 10);
expected.forEach((hash, index) => assert.equal(instance.exports.frac_case(index) >>> 0, hash, `case ${index}`));
console.log(`wasm: ${expected.length} cases give the same bytes as they do natively`);
