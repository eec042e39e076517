// Runs the grammars on VS Code's own tokenizer, and holds their words to the compiler's tables.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

type Language = "slovo" | "suay";

const extension = join(__dirname, "..");
const repository = join(extension, "../..");
const read = (...path: string[]) => readFileSync(join(...path), "utf8");
const grammarText = (language: string) => read(extension, "syntaxes", `${language}.json`);

const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => ({ createOnigScanner, createOnigString })),
  loadGrammar: (scope) => Promise.resolve(parseRawGrammar(grammarText(scope.replace("source.", "")), "grammar.json")),
});

/** Gives each token that is not blank, with its innermost scope less the language's name. */
async function tokens(language: Language, source: string): Promise<[string, string][]> {
  const grammar = await registry.loadGrammar(`source.${language}`);
  assert.ok(grammar);
  const found: [string, string][] = [];
  let state = INITIAL;
  for (const line of source.split(/\r?\n/)) {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      found.push([line.slice(startIndex, endIndex).trim(), (scopes.at(-1) ?? "").replace(`.${language}`, "")]);
    }
  }
  return found.filter(([text]) => text !== "");
}

async function expectScope(language: Language, source: string, text: string, scope: RegExp): Promise<void> {
  const all = await tokens(language, source);
  assert.match(all.find(([token]) => token === text)?.[1] ?? "", scope, `${text} in ${JSON.stringify(all)}`);
}

const cases: [Language, string, string, RegExp][] = [
  ["slovo", '(f) ; "a" (if', '; "a" (if', /^comment/],
  ["slovo", '"a ; b" c', "a ; b", /^string/],
  ["slovo", '"\\u{44F}"', "\\u{44F}", /^constant.character.escape/],
  ["slovo", '"\\q"', "\\q", /^invalid/],
  ["slovo", '"unclosed\n(if a b)', "if", /^keyword/],
  ["slovo", "(f '\"' 1)", "1", /^constant.numeric/],
  ["slovo", "(f ';')", "';'", /^string/],
  ["slovo", "(fn длина? () -> i32 0)", "длина?", /^entity.name.function/],
  ["slovo", "(fn (first T) ((x T)) -> T x)", "first", /^entity.name.function/],
  ["slovo", "(f (fn (i32) -> bool))", "i32", /^support.type/],
  ["slovo", "(struct (pair A B))", "pair", /^entity.name.type/],
  ["slovo", "(if-so 1)", "if-so", /^meta.name/],
  ["slovo", "(f len)", "len", /^meta.name/],
  ["slovo", "(f x-1)", "x-1", /^meta.name/],
  ["slovo", "(f 1.5u8)", "1.5u8", /^invalid/],
  ...["-3", "0x7f", "65_536", "200u8", "6e23", "1.5e-3f32"].map((n): [Language, string, string, RegExp] => ["slovo", `(f ${n})`, n, /^constant.numeric/]),
  ["suay", "#fix", "#fix", /^comment/],
  ["suay", "#f ix", "#f", /^constant.language/],
  ["suay", '"# no" // yes', "// yes", /^comment/],
  ["suay", '"unclosed\nhalt 1', "halt", /^keyword/],
  ["suay", "g.3.4", "3.4", /^constant.numeric/],
  ["suay", "x |> {|> _ => 1}", "{", /^punctuation/],
  ["suay", "Some•1", "Some", /^entity.name.type/],
  ["suay", "n ::= 1", "n", /^variable/],
  ["suay", "looped ← 1", "looped", /^variable/],
  ["suay", "søn ← 1", "søn", /^variable/],
];
for (const [language, source, text, scope] of cases) {
  void test(`${language}: ${JSON.stringify(source)}`, () => expectScope(language, source, text, scope));
}

/** Gives the part of a Go package that a pattern matches, in whichever file it is. */
function goTable(folder: string, pattern: RegExp): string {
  const files = readdirSync(join(repository, folder)).filter((name) => name.endsWith(".go") && !name.endsWith("_test.go"));
  const table = pattern.exec(files.map((name) => read(repository, folder, name)).join(""));
  assert.ok(table, `nothing in ${folder} matches ${String(pattern)}; say here where the table has gone`);
  return table[0];
}

function captures(text: string, pattern: RegExp): string[] {
  const found = [...text.matchAll(pattern)].map((match) => match[1] ?? match[2] ?? "");
  assert.notEqual(found.length, 0, `nothing matches ${String(pattern)}`);
  return found;
}

const literals = /"([^"]+)"|`([^`]+)`/g;
const keys = /"([^"]+)":/g;

/** Gives the words in a grammar's lists, which are written (?:a|b) with a lookahead after them. */
function listedWords(language: Language): string[] {
  return captures(grammarText(language), /\(\?:([^()]+)\)\(\?!/g)
    .flatMap((list) => list.split("|"))
    .filter((word) => /^\w+$/.test(word));
}

void test("Slovo's words are those of the parser and the checker", async () => {
  const words = new Set([
    ...captures(goTable("frontend/syntax", /^func specialForm\(.*?^}/ms), literals),
    ...captures(goTable("frontend/syntax", /^func IsReservedInV1\(.*?^}/ms), literals),
    ...captures(goTable("frontend/syntax", /^func \(p \*parser\) topLevel\(.*?^}/ms), literals),
    ...captures(goTable("frontend/syntax", /^var formsOfV1 = .*?^}$/ms), keys),
    ...captures(goTable("frontend/syntax", /^var rawOperations = .*?^}$/ms), keys),
    ...captures(goTable("checker/internal/check", /^\tbuiltins = map.*?^\t}/ms), keys),
    ...captures(goTable("checker/internal/check", /^var typeConstructors = .*?}/ms), keys),
    ...captures(goTable("core/ir", /^\tUnit += &Type.*?^\)/ms), literals),
    ...["char", "edition", "export", "max_call_depth"], // these are in no table
  ]);
  for (const word of words) {
    await expectScope("slovo", `(${word})`, word, /^(keyword|storage|support|constant)/);
  }
  assert.deepEqual(listedWords("slovo").filter((word) => !words.has(word)), []);
});

void test("Suay's symbols, in each spelling, and its builtins are those of the compiler", async () => {
  const symbols = captures(goTable("frontend/suay", /^var spellings = .*?^}/ms), literals);
  for (const marker of symbols.splice(0, 3)) {
    await expectScope("suay", `${marker} note`, `${marker} note`, /^comment/);
  }
  // Only the parser can tell a map's doubled brackets from those of two lists.
  for (const symbol of symbols.filter((s) => s !== "[[" && s !== "]]")) {
    await expectScope("suay", `1 ${symbol} 2`, symbol, /^(keyword|storage|punctuation|constant.language)/);
  }
  const builtins = captures(goTable("frontend/suay/lower", /^var builtins = .*?^}/ms), /{"(\w+)"/g);
  for (const name of builtins) {
    await expectScope("suay", name, name, /^support.function/);
  }
  assert.deepEqual(listedWords("suay").filter((word) => ![...symbols, ...builtins, "_"].includes(word)), []);
});

void test("every token of the examples is recognised", async () => {
  for (const [language, ending] of [["slovo", ".slo"], ["suay", ".suay"]] as const) {
    const names = readdirSync(join(repository, "examples")).filter((name) => name.endsWith(ending));
    assert.notEqual(names.length, 0);
    for (const name of names) {
      const all = await tokens(language, read(repository, "examples", name));
      assert.deepEqual(all.filter(([text, scope]) => scope.startsWith("invalid") || (scope === "source" && /[^()\s]/.test(text))), [], name);
    }
  }
});
