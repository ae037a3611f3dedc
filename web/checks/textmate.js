// Tries the extension's grammar in the engine that Visual Studio Code uses.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = (...path) => readFileSync(join(import.meta.dirname, "../..", ...path), "utf8");
await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(read("web/vscode/frac.tmLanguage.json")),
});
const grammar = await registry.loadGrammar("source.frac");

/** Each token's text, with its innermost scope. */
function scopes(text) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map((token) => [line.slice(token.startIndex, token.endIndex), token.scopes.at(-1)]);
  });
}

const sample = new Map(
  scopes(String.raw`/// A doc.
gram größe = { angle: 2.5e1, init: 'F // G
  [\ +F\']', rules: { ‘X’ → move(gram2) where {} } } /* a
b */ main() { if (true) return g.seed; }`),
);
for (const [text, scope] of [
  ["/// A doc.", "comment.line.documentation"],
  ["gram", "storage.type"],
  ["größe", "entity.name.type"],
  ["angle", "support.type.property-name"],
  ["2.5e1", "constant.numeric"],
  ["F // G", "string.quoted.single"],
  ["  [\\ +F", "string.quoted.single"],
  ["\\'", "constant.character.escape"],
  ["X", "string.quoted.single"],
  ["→", "keyword.operator.arrow"],
  ["move", "entity.name.function"],
  ["gram2", "variable.other"],
  ["b ", "comment.block"],
  ["if", "keyword.control"],
  ["where", "keyword.control"],
  ["true", "constant.language"],
  ["seed", "support.type.property-name"],
]) {
  assert.equal(sample.get(text), `${scope}.frac`, text);
}

// The grammar repeats the lexer's keywords, so it is held to them.
const keywords = read("frac-transpile/src/frac/lexer.rs").match(/keywords: &\[([^\]]+)/)[1].match(/\w+/g);
for (const keyword of keywords) assert.match(scopes(keyword)[0][1], /^(keyword|storage|constant)/, keyword);

// What closes an example is in no string or comment, unless the grammar has lost its way.
const examples = readdirSync(join(import.meta.dirname, "../../examples"), { recursive: true });
for (const name of examples.filter((name) => name.endsWith(".frac"))) {
  const [text, scope] = scopes(read("examples", name).trimEnd()).at(-1);
  assert.ok(["}", "];"].includes(text) && scope === "source.frac", name);
}
console.log("textmate: the grammar gives each token its scope");
