import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = (path) => readFileSync(new URL(path, import.meta.url));
await oniguruma.loadWASM(read("node_modules/vscode-oniguruma/release/onig.wasm"));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(read("../indexdsl.tmLanguage.json")),
}).loadGrammar("source.indexdsl");

/** The innermost scope of each piece of text, as VS Code would colour it. */
function scopes(text) {
  const found = new Map();
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    tokens.forEach((token) => found.set(line.slice(token.startIndex, token.endIndex).trim(), token.scopes.at(-1).replace(".indexdsl", "")));
    state = ruleStack;
  }
  return found;
}

const cases = [
  ['  é curto: type = "NTN-B" and é_curto # até 2 anos', {
    "é curto": "entity.name.tag", '"NTN-B"': "string.quoted.double", and: "keyword.control", "=": "keyword.operator",
    é_curto: "variable.other", "# até 2 anos": "comment.line.number-sign",
  }],
  ["  from 2016-12-01: steps(months_left, 61 -> 7.5%, else none)", {
    "from 2016-12-01": "entity.name.tag", steps: "support.function", months_left: "variable.other", "->": "keyword.operator",
    "7.5%": "constant.numeric", none: "constant.language",
  }],
  ["  f(a, b): múltiplo(quotes.level at date - 3 bd) > 2010-05-01", {
    "f(a, b)": "entity.name.tag", múltiplo: "entity.name.function", level: "variable.other.property", date: "variable.language",
    bd: "keyword.other", "2010-05-01": "constant.numeric.date",
  }],
  ["  rebalance: { is: monthly on business day 1, source: IMA §2.c or so }", {
    is: "entity.name.tag", "monthly on business day": "keyword.other", source: "entity.name.tag", "IMA §2.c or so": "string.unquoted",
  }],
  ["  about: >-\n    if not now\n  is: >-\n    if x\n    then 1", { "if not now": "string.unquoted", is: "entity.name.tag", then: "keyword.control" }],
  [`  a: 'x in ["A"]'\n  b: "y or z = \\"B\\""`, { in: "keyword.control", '"A"': "string.quoted.double", or: "keyword.control", '\\"B\\"': "string.quoted.double" }],
];

for (const [text, expected] of cases) {
  test(text.split("\n")[0].trim(), () => {
    const found = scopes(text);
    assert.deepEqual(Object.fromEntries(Object.keys(expected).map((piece) => [piece, found.get(piece)])), expected);
  });
}
