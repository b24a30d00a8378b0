import assert from "node:assert/strict";
import { test } from "node:test";
import { loadGrammar, programs, read, tokenise } from "./support";

const grammar = loadGrammar();

/** The texts of the tokens that lie in a scope, with a space between them. */
async function within(scope: string, source: string) {
  const { tokens } = tokenise(await grammar, source);
  const isInside = (scopes: string[]) => scopes.some((name) => `${name}.`.startsWith(`${scope}.`));
  return tokens.flatMap((token) => (isInside(token.scopes) ? [token.text] : [])).join(" ");
}

async function expect(source: string, expected: Record<string, string>) {
  for (const [scope, texts] of Object.entries(expected)) {
    assert.equal(await within(scope, source), texts, `${scope} in ${source}`);
  }
}

test("every example is read to its end, with its defs and comments", async () => {
  const examples = programs("examples");
  assert.ok(examples.length >= 10);
  for (const [name, text] of examples) {
    const { tokens, isClosed } = tokenise(await grammar, text);
    assert.ok(isClosed, `${name} ends inside a string, a comment or braces`);
    for (const [index, line] of text.split("\n").entries()) {
      const scopesOf = (word: string) => tokens.find((token) => token.line === index + 1 && token.text === word)?.scopes;
      const defined = /^\s*(?:\w+ )*def (\w+)[(:[ ]/.exec(line)?.[1];
      if (defined !== undefined) {
        assert.deepEqual(scopesOf(defined), ["entity.name.function"], `${name}: ${line}`);
      } else if (line.startsWith("//")) {
        assert.deepEqual(scopesOf(line.trim()), ["comment.line.double-slash"], `${name}: ${line}`);
      }
    }
  }
});

test("the capture types of the examples are found, and nothing else", async () => {
  await expect(read("../../examples/lazy_logging.cc"), {
    "meta.capture-set": "{ logger } { console }",
    "keyword.operator.capture": "^ ^ ^",
  });
  await expect(read("../../examples/loaned_file.cc"), {
    "meta.capture-set": "",
    "storage.type.annotation": "@capability",
    "keyword.control.exception": "throws try finally try catch",
  });
});

test("the postfix spelling", async () => {
  await expect("def f(a: File^, g: Int ->{a, this} Int, h: ->{cap} Int, xs: List[A^]): Log^{a}  = ???", {
    "meta.capture-set": "{ a , this } { cap } { a }",
    "variable.other.capability": "a a",
    "constant.language.capture-root": "cap",
    "keyword.operator.capture": "^ ^ ^",
  });
  await expect("def f(op: Buffer^ => T): T^ throws E", { "keyword.operator.capture": "^ ^" });
});

test("the prefix spelling", async () => {
  await expect("def f(a: {*} File, g: {a, b} Int -> {} Int, h: {a}-> Int): List[{g} (A, B)] = Nil", {
    "meta.capture-set": "{ * } { a , b } { } { a } { g }",
    "constant.language.capture-root": "*",
    "keyword.operator.arrow": "-> ->",
  });
});

test("capture-set parameters and their arguments", async () => {
  await expect("class Bus[T, C^ <: {a, b}, D^](f: T ->{C} Unit)\nBus[Int, {console}, {}]()", {
    "keyword.operator.capture": "^ ^",
    "meta.capture-set": "{ a , b } { C } { console } { }",
    "variable.other.capability": "a b console",
  });
});

test("blocks, imports and exclusive or are no capture types", async () => {
  const source = "import a.{b, c}\nx ^= a^b ^ (c)^1\nif (p) { x } else { y }\nf(1, { x })\nfill(3){ x }(y)\ng(n => {n})";
  await expect(source, { "meta.capture-set": "", "keyword.operator.capture": "" });
});

test("strings and interpolation", async () => {
  await expect('s"a $b ${xs.map { x => s"${x}}" }} $$c" + d', {
    "variable.other": "b",
    "constant.character.escape": "$$",
    "support.function.interpolator": "s s",
    "punctuation.definition.template-expression.end": "} }",
    "keyword.operator": "=> +",
  });
  await expect('f"$x%05.2f\\n" + raw"\\n\\"$y" + "$z %d // no"', {
    "constant.other.placeholder": "%05.2f",
    "constant.character.escape": "\\n",
    "variable.other": "x y",
    comment: "",
  });
  await expect('val a = """one "\\\n  two"""" + \'"\' + \'\\\'\'', { "keyword.operator": "= + +" });
  await expect('val open = "unclosed\nval next = 1', { "variable.other.definition": "open next" });
});

test("comments nest", async () => {
  await expect("#!/usr/bin/env capc\n/* a /* b */ if */ while /**/ do +// for", {
    "keyword.control": "while do",
    "comment.line": "#!/usr/bin/env capc // for",
  });
});

test("numbers", async () => {
  await expect("1_000L + 0xFFl + 1.5e-3f + .5 + t._1 + x2 + 1.max(2)", {
    "constant.numeric": "1_000L 0xFFl 1.5e-3f .5 1 2",
  });
});

test("soft keywords are keywords only in their places", async () => {
  const keywords = "extension (n: Int)\n  inline def f(using C): T throws A | B = 1\nend extension\nopaque type Id = Int";
  await expect(keywords, { "storage.modifier": "inline using opaque", "keyword.control": "throws end" });
  await expect("val end = open(using, throws) + file.extension + iffy\nend - 1", {
    "storage.modifier": "",
    "keyword.control": "",
  });
});

test("definitions", async () => {
  await expect("case class P(x: Int):\n  def +(o: P) = 1\n  def x_=(n: Int) = ()\n  def `a b`: Int\n  val Some(y) = z", {
    "entity.name.type.class": "P",
    "entity.name.function": "+ x_= `a b`",
    "variable.other.definition": "",
  });
});
