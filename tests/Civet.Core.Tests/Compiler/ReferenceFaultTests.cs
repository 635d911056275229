namespace Civet.Core.Tests.Compiler;

[TestClass]
public sealed class ReferenceFaultTests
{
    [TestMethod]
    [DataRow("{a}[key]()", "({a})[key]()", "{ a }[key]()\n")]
    [DataRow("x = if a then do b else c", "x = if a then b else c", "({ b })")]
    [DataRow("\"civet autoLet\"\nvar a\nif b\n  a = 1", "\"civet autoLet\"\nlet a\nif b\n  a = 1", "let a = 1")]
    [DataRow("declare module A {}", "declare module 'A' {}", "declare(module(A({})))")]
    [DataRow("await.all jobs?", "await.all jobs", "await (jobs != null)")]
    [DataRow("[await [a, b]]", "await [a, b]", "[await [a, b]]")]
    [DataRow("path |> import('./a.js')", "path |> import", "import(path)('./a.js')")]
    [DataRow("class A\n  [key: string]: number", "interface A\n  [key: string]: number", "[{ key: string }]: number")]
    [DataRow("{@default} := options", "{@size} := options", "const { _default } = options")]
    [DataRow("all^{@size} := options", "all^{size} := options", "{ size } = all\n")]
    [DataRow("var [first, ..., last] = list", "let [first, ..., last] = list", "[first, ...ref] = list\n")]
    [DataRow("[..., pair^[a, b]] := list", "[pair^[a, b], ...] := list", "ref.splice(-1)\n")]
    [DataRow("-> return list ++= more", "-> list ++= more", "returnconcatAssign(")]
    [DataRow("-> return a is in\n  list", "-> return a is in list", "return\nlist.includes(")]
    [DataRow("-> return a |>= f", "-> a |>= f", "returna = f(a)")]
    [DataRow("same := (<T>(a: T) => a)", "same := <T>(a: T) => a", "a1 < T > (")]
    [DataRow("switch a\n  case :on:\n    b", "switch a\n  when :on\n    b", "case [Symbol.for(\"on\")]:")]
    [DataRow("x = for* a of list\n  => @size", "x = for* a of list\n  @size", "})()")]
    [DataRow("for sum a of list\n  continue with 1", "for sum a of list\n  break with 1", "results.push(1)")]
    [DataRow("find(., 1)@next", "find(., 1).next", "=> ref = find($, 1)).next")]
    [DataRow("operator near\na not near b ∋ c", "operator near\na near b ∋ c", "!near(a, b).includes(c)")]
    [DataRow("try a\nelse b\ntry c\nelse d", "try a\nelse b\ntry c", "(e1) {\n  ok = false")]
    [DataRow("ok := 1\ntry c\nelse d", "x.ok\ntry c\nelse d", "  ok = false")]
    [DataRow("if a { :on }", "if a then :on", "[Symbol.for(\"on\")]")]
    [DataRow("\"civet coffeeDo\"\n-> return do\n  f", "\"civet coffeeDo\"\n-> return do f", "return\n(f)()")]
    [DataRow("-> a is in\n  list", "-> (\n  list).includes a", "return\nlist.includes(")]
    [DataRow("if {a: b^[]} := c\n  b", "if {a: b^[d]} := c\n  b", "[] = a")]
    [DataRow("if {a: b^ ^c} := d\n  b", "if {a: ^c} := d\n  d", "c = b")]
    [DataRow("\"civet coffeeCompat\"\nclass A\n  o:\n    a: b\n    c: d", "\"civet coffeeCompat\"\nclass A\n  o: a: b, c: d", "a: b({")]
    [DataRow("[0x20..0x7E]", "[0x20..0x7F]", "[]")]
    [DataRow("type A = [B[]??]", "type A = [B??]", "[(B | null)?]")]
    [DataRow("\"civet coffeeCompat\"\na <? \"string\"", "\"civet coffeeCompat\"\na <? 'string'", "a instanceof \"string\"")]
    [DataRow("->\n  list\n  // first\n  |> .at(0)", "->\n  list\n  |> .at(0)", "return\nlist.at(0)")]
    [DataRow("(key: a for a of list)\nb", "(key: a for a of list).at 0", "{\n    key: a")]
    [DataRow("\"use strict\"\n[a, b] = pair", "\"use strict\"\nclass A", "\"use strict\"\n[a, b]")]
    [DataRow("\"civet coffeeCompat\"\nskip() unless a in list", "\"civet coffeeCompat\"\nskip() if a not in list", "!indexOf.call(list, a) >= 0")]
    [DataRow("await\r\n  a ?? b", "await\n  a ?? b", "await a ?? b")]
    [DataRow("f((g()?.n ?= 0)++)", "(g?.n ?= 0)++", "ref != null ? (((ref = g())")]
    [DataRow("find(., 1)[..>=]", "find(., 1)[..]", "rslice(($) =>")]
    [DataRow("\"civet autoVar\"\nall^[a] = list", "\"civet autoVar\"\n[a] = list", "all = list, [a] = all")]
    [DataRow("for {a^: {a}} of list\n  a", "for {a^: {b}} of list\n  a", "const a = [a2, a1]")]
    [DataRow("\"civet coffeeCompat\"\nfor [@a] in list\n  b", "\"civet coffeeCompat\"\nfor [a] in list\n  b", "[a] = list[i]")]
    [DataRow("\"civet coffeeCompat\"\ndeclare class A\n  size: number", "declare class A\n  size: number", "sizenumber")]
    [DataRow("\"civet coffeeCompat\"\n-> return class a.B", "\"civet coffeeCompat\"\n-> class a.B", "returna.B")]
    [DataRow("type A = [B?[]]", "type A = [B[]?]", "[B?]")]
    [DataRow("return list[1..2] = b", "list[1..2] = b", "returnlist.splice(")]
    [DataRow("\"civet repl\"\n[a, ..., b] := c", "\"civet repl\"\n[a, b] := c", "var a, b;")]
    [DataRow("->\n  return :done", "->\n  return (:done)", "ret(Symbol.for(\"done\"))")]
    [DataRow("if a\n  :done\ng()", "if a\n  (:done)\ng()", "done: g()")]
    [DataRow("if {a: b^ undefined} := c\n  b", "if {a: undefined} := c\n  b", "undefined = b")]
    [DataRow("-> return a?.b++", "-> return a?.b = 1", "returna != null")]
    [DataRow("(a^[^b]) => c", "([^b]) => c", "const [b] = a")]
    [DataRow("switch a\n  case b-c:\n    d", "switch a\n  case b - c:\n    d", "case \"b-c\":")]
    [DataRow("for a of [5..<1]\n  b", "for a of [1..<5]\n  b", "i > 1; ++i")]
    [DataRow("\"civet autoVar\"\n(\n  a\n) ->\n  => a = 1", "\"civet autoVar\"\n(a) ->\n  => a = 1", "var a;")]
    [DataRow("\"civet coffeeCompat\"\nfor all^[a] of list\n  a", "for all^[a] of list\n  a", "for (all in list)")]
    [DataRow("await.all\n  a: 1\n  b", "await.all\n  a\n  b", "}(\n")]
    [DataRow("log list[key |> trim]", "log(list[key |> trim])", "log(list)[trim(key)]")]
    [DataRow("a = b %%= 2", "b %%= 2", "b = (a, 2)")]
    [DataRow("\"civet coffeeCompat\"\nif {of^: [a]} := b\n  a", "if {of^: [a]} := b\n  a", "{ of: _of } = b")]
    [DataRow("class A\n  @f() 1\n  f() await 2", "class A\n  @g() 1\n  f() await 2", "static async f()")]
    [DataRow("a?/* c */.b", "a?./* c */b", "/* c */ .b")]
    [DataRow("switch a\n  {[k]^: 1} then b", "switch a\n  {[k]: 1} then b", "{ [k] }")]
    [DataRow("while a := try b()\n  a", "while a := b()\n  a", "while (ref)")]
    public void AFaultThatWeMatchGetsAWarning(string source, string soundNeighbour, string expected) =>
        AssertWarning(source, soundNeighbour, expected, "matches the reference compiler");

    [TestMethod]
    [DataRow("await [a] =: b", "b := await [a]", "[await a]")]
    [DataRow("await typeof a", "await -a", "await typeof a")]
    [DataRow("-> a.b.c |>= f", "-> a.b |>= f", "return ref.c = f(ref.c)")]
    [DataRow("for a, b of c ?? [], d", "for a, b of (c ?? []), d", "(c ?? [])[Symbol.iterator]")]
    [DataRow("[\n  a as T\n  ...b\n]", "[\n  a as T,\n  ...b\n]", "...b")]
    [DataRow("[\n  if a\n    b\n  ...c\n]", "[\n  b if a\n  ...c\n]", "...c")]
    [DataRow("-> return :done", "-> :done", "return Symbol.for(\"done\")")]
    [DataRow("x = if a then do b.c else c", "x = if a then b else c", "ref = b.c")]
    [DataRow("if [0, a:: T] := b\n  a", "if [a:: T, 0] := b\n  a", "[unknown, T]")]
    [DataRow("x = for first a of list then a", "x = for first a of list\n  a", "break")]
    [DataRow("let x: Map<\n  A\n  B\n>", "let x: Map<\n  A,\n  B\n>", "A,")]
    [DataRow("function f<\n  A < C\n  B\n>() 1", "function f<\n  A\n  B\n>() 1", "extends C,")]
    [DataRow("x = flags\n  & mask", "x = flags &\n  mask", "flags & mask")]
    [DataRow("\"civet coffeeOf\"\n(in)", "(in)", "indexOf.call(b, a)")]
    [DataRow("\"civet coffeeCompat\"\nclass A\n  load: => await b", "\"civet coffeeCompat\"\nclass A\n  load: -> await b", "async load()")]
    [DataRow("{a}.b()", "({a}).b()", "({ a }.b())")]
    [DataRow("until [a] := next() then wait", "until [a] := next()\n  wait", "const [a] = ref")]
    [DataRow(":outer /* rows */ for a of list\n  break outer", ":outer for a of list\n  break outer", "for (const a of list)")]
    [DataRow("f(\n  . a\n  . b)", "f(\n  . a\n  . b\n)", "[a, b]")]
    [DataRow("\"civet coffeeCompat\"\nfor a: T in list\n  b", "\"civet coffeeCompat\"\nfor const a: T in list\n  b", "a = list[i]")]
    [DataRow("\"civet coffeeCompat\"\nclass A\n  f()\n  @a.b = 1", "\"civet coffeeCompat\"\nclass A\n  f()\n  @a = 1", "A.a.b = 1")]
    [DataRow("\"civet coffeeCompat\"\nclass A\n  f()\n  @class = 1", "\"civet coffeeCompat\"\nclass A\n  @class = 1", "A.class = 1")]
    [DataRow("class A < B\n  @(@a)\n    super() if a", "class A < B\n  @(@a)\n    super()", "super()")]
    [DataRow("\"civet repl\"\nlet a: T = 1", "\"civet repl\"\nlet a = 1", "a = 1")]
    [DataRow("\"civet coffeeDo\"\ndo async for a of b then a", "\"civet coffeeDo\"\ndo for a of b then a", "async () =>")]
    [DataRow("f if a\n  :rows for b of a\n    b", "f do\n  :rows for b of a\n    b", "rows: for")]
    [DataRow("x := unless [a] := b\n  return", "unless [a] := b\n  return", "const x = ref")]
    [DataRow("\"civet repl\"\n[a^[b]] := c", "\"civet repl\"\n[[b]] := c", "var a, b")]
    [DataRow("\"civet coffeeClasses\"\nf if a\n  class A\n    b: 1\n  c := A", "\"civet coffeeClasses\"\nf if a\n  class A\n    b: 1\n  A", "A.prototype.b = 1")]
    public void AFaultThatWeCorrectGetsAWarning(string source, string soundNeighbour, string expected) =>
        AssertWarning(source, soundNeighbour, expected, "does what the code says");

    [TestMethod]
    [DataRow("f := ->\n  :done\ng()", "f := ->\n  (:done)\ng()", "CVT1115")]
    [DataRow("a ?|> f\ng :tag", "a ?|> f\ng(:tag)", "CVT1001")]
    [DataRow("(a: T??) => f key: a", "(a: T??) =>\n  f key: a", "CVT1001")]
    public void WhatTheReferenceCannotCompileGetsAnError(string source, string soundNeighbour, string code)
    {
        Assert.AreEqual(code, CivetCompiler.Compile(source).Diagnostics[0].Code);
        Assert.IsEmpty(CivetCompiler.Compile(soundNeighbour).Diagnostics);
    }

    private static void AssertWarning(string source, string soundNeighbour, string expected, string outcome)
    {
        var result = CivetCompiler.Compile(source);

        var warning = Assert.ContainsSingle(result.Diagnostics);
        Assert.AreEqual("CVT1505", warning.Code);
        Assert.Contains(outcome, warning.Message);
        Assert.Contains(expected, result.Code);
        Assert.IsEmpty(CivetCompiler.Compile(soundNeighbour).Diagnostics);
    }
}
