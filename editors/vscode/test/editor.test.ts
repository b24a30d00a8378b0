import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { isPlainlyCapc } from "../src/detection";
import { commandFor, problemWith } from "../src/executable";
import { programs, read } from "./support";

test("capc is told from C++", () => {
  for (const [name, text] of programs("examples")) {
    assert.ok(isPlainlyCapc(text), name);
  }
  assert.ok(isPlainlyCapc('println("#include <x>")\r\n'));
  const others = [
    "",
    '#include <cstdio>\nconst char* script = R"(\ndef f(): pass\n)";',
    "/*\ndef f(x)\n*/\nint main() { return 0; }",
    "class Shape:\n  public Base {};\nvoid draw();",
    "import std;\nvar total = std::max(1, 2);",
  ];
  assert.deepEqual(others.filter(isPlainlyCapc), []);
});

test("a line that opens a block indents the next", () => {
  const rules: { beforeText: string; action: { indent: string } }[] = JSON.parse(
    read("language-configuration.json"),
  ).onEnterRules;
  const indents = (line: string) => rules.find((rule) => RegExp(rule.beforeText).test(line))?.action.indent === "indent";
  const opening = ["def f() =", "class A:", "xs.map: x =>", "  if a then", "x match", "extension (n: Int)"];
  assert.deepEqual(opening.filter(indents), opening);
  assert.deepEqual(["val a = 1", "// as follows:", "f() // to do", "end match", "undo"].filter(indents), []);
});

test("the setting names a command", () => {
  const commands = ["", "capc-next", "~/bin/capc", "target/capc", "/opt/capc"].map((path) => commandFor(path, "/project"));
  assert.deepEqual(commands, ["capc", "capc-next", join(homedir(), "bin/capc"), "/project/target/capc", "/opt/capc"]);
});

test("a missing or wrong executable is named", async () => {
  const folder = mkdtempSync(join(tmpdir(), "capc-"));
  const script = (name: string, says: string, mode: number) => {
    writeFileSync(join(folder, name), `#!/bin/sh\necho ${says}\n`, { mode });
    return join(folder, name);
  };
  try {
    assert.equal(await problemWith(script("right", "capc 1.0", 0o755)), undefined);
    assert.match((await problemWith(script("other", "gcc", 0o755)))!, /other` is not the capc compiler/);
    assert.match((await problemWith(script("text", "capc 1.0", 0o644)))!, /text` cannot be run .*EACCES/);
    assert.match((await problemWith("capc-that-is-missing"))!, /not found in PATH. Install capc, or set `capc.path`/);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
