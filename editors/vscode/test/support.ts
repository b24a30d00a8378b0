// The example programs, and the grammar as Visual Studio Code runs it.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { OnigScanner, OnigString, loadWASM } from "vscode-oniguruma";
import { type IGrammar, INITIAL, Registry, parseRawGrammar } from "vscode-textmate";

export interface Token {
  line: number;
  text: string;
  scopes: string[];
}

export function read(path: string): string {
  return readFileSync(join(__dirname, "..", path), "utf8");
}

/** The name and the text of each program in or below a folder of the repository. */
export function programs(folder: string): [string, string][] {
  const names = readdirSync(join(__dirname, "../../..", folder), { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(".cc")).map((name) => [name, read(`../../${folder}/${name}`)]);
}

export async function loadGrammar(): Promise<IGrammar> {
  await loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const path = "syntaxes/capc.tmLanguage.json";
  const registry = new Registry({
    onigLib: Promise.resolve({
      createOnigScanner: (patterns: string[]) => new OnigScanner(patterns),
      createOnigString: (text: string) => new OnigString(text),
    }),
    loadGrammar: async () => parseRawGrammar(read(path), path),
  });
  return (await registry.loadGrammar("source.capc"))!;
}

/** Leaves out white space, and the `.capc` at the end of each scope. */
export function tokenise(grammar: IGrammar, text: string): { tokens: Token[]; isClosed: boolean } {
  const tokens: Token[] = [];
  let state = INITIAL;
  for (const [index, line] of text.split("\n").entries()) {
    const result = grammar.tokenizeLine(line, state);
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      const names = scopes.slice(1).map((scope) => scope.replace(/\.capc$/, ""));
      tokens.push({ line: index + 1, text: line.slice(startIndex, endIndex).trim(), scopes: names });
    }
    state = result.ruleStack;
  }
  return { tokens: tokens.filter((token) => token.text !== ""), isClosed: state.depth === 1 };
}
