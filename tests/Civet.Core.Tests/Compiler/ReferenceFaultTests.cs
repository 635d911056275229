namespace Civet.Core.Tests.Compiler;

[TestClass]
public sealed class ReferenceFaultTests
{
    [TestMethod]
    [DataRow("await.all jobs?", "await.all jobs", "Promise.all(")]
    [DataRow("await.all\n  a: 1\n  b", "await.all\n  a\n  b", "Promise.all([")]
    [DataRow("[await [a, b]]", "await [a, b]", "[await a, await b]")]
    [DataRow("await typeof a", "await -a", "await typeof a")]
    [DataRow("log list[key |> trim]", "log(list[key |> trim])", "log(list[trim(key)])")]
    [DataRow("path |> import('./a.js')", "path |> import", "import('./a.js')(path)")]
    [DataRow("class A\n  [key: string]: number", "interface A\n  [key: string]: number", "[key: string]: number")]
    [DataRow("{@default} := options", "{@size} := options", "default: _default")]
    [DataRow("all^{@size} := options", "all^{size} := options", "this.size = size")]
    [DataRow("var [first, ..., last] = list", "let [first, ..., last] = list", "[last] = ")]
    [DataRow("[..., pair^[a, b]] := list", "[pair^[a, b], ...] := list", "[a, b] = pair")]
    [DataRow("{[key]: pair^[a]} := table", "{key: pair^[a]} := table", "[a] = pair")]
    [DataRow("x is like {a: b^ undefined}", "x is like {a: undefined}", "x.a === undefined")]
    [DataRow("-> return list ++= more", "-> list ++= more", "return concatAssign(list, more)")]
    [DataRow("-> return a?.b = 1", "-> a?.b = 1", "return a != null")]
    [DataRow("-> return a is in\n  list", "-> return a is in list", "return list.includes(")]
    [DataRow("a = b %%= 2", "b %%= 2", "b = modulo(b, 2)")]
    [DataRow("-> return :done", "-> :done", "return Symbol.for(\"done\")")]
    [DataRow("f := ->\n  :done\ng()", "f := ->\n  (:done)\ng()", "return Symbol.for(\"done\")")]
    [DataRow("switch a\n  case :on:\n    b", "switch a\n  when :on\n    b", "case Symbol.for(\"on\"):")]
    [DataRow("x = if a then do b else c", "x = if a then b else c", "ref = b")]
    [DataRow("x = for* a of list\n  => @size", "x = for* a of list\n  @size", ".bind(this)")]
    [DataRow("for sum a of list\n  continue with 1", "for sum a of list\n  break with 1", "results += 1")]
    [DataRow("find(., 1)@next", "find(., 1).next", ".next.bind(")]
    [DataRow("operator near\na not near b ∋ c", "operator near\na near b ∋ c", "(!near(a, b)).includes(c)")]
    [DataRow("try a\nelse b\ntry c\nelse d", "try a\nelse b\ntry c", "ok1 = false")]
    [DataRow("ok := 1\ntry c\nelse d", "x.ok\ntry c\nelse d", "ok1 = false")]
    [DataRow("if [0, a:: T] := b\n  a", "if [a:: T, 0] := b\n  a", "[unknown, T]")]
    [DataRow("if a { :on }", "if a then :on", "Symbol.for(\"on\")")]
    [DataRow("\"civet coffeeDo\"\n-> return do\n  f", "\"civet coffeeDo\"\n-> return do f", "return (f)()")]
    [DataRow("x = for first a of list then a", "x = for first a of list\n  a", "break")]
    [DataRow("let x: Map<\n  A\n  B\n>", "let x: Map<\n  A,\n  B\n>", "A,")]
    [DataRow("function f<\n  A < C\n  B\n>() 1", "function f<\n  A\n  B\n>() 1", "extends C,")]
    [DataRow("-> a is in\n  list", "-> (\n  list).includes a", "return list.includes(")]
    [DataRow("if {a: b^[]} := c\n  b", "if {a: b^[d]} := c\n  b", "[] = b")]
    [DataRow("x = flags\n  & mask", "x = flags &\n  mask", "flags & mask")]
    [DataRow("if {a: b^ ^c} := d\n  b", "if {a: ^c} := d\n  d", "d.a === c")]
    [DataRow("\"civet coffeeCompat\"\nclass A\n  o:\n    a: b\n    c: d", "\"civet coffeeCompat\"\nclass A\n  o: a: b, c: d", "a: b,")]
    [DataRow("[0x20..0x7E]", "[0x20..0x7F]", "range(0x20, 0x7E + 1)")]
    [DataRow("type A = [B[]??]", "type A = [B??]", "(B[] | null)?")]
    [DataRow("\"civet coffeeOf\"\n(in)", "(in)", "indexOf.call(b, a)")]
    [DataRow("\"civet coffeeCompat\"\na <? \"string\"", "\"civet coffeeCompat\"\na <? 'string'", "typeof a")]
    [DataRow("\"civet coffeeCompat\"\nfor all^[a] in list\n  a", "for all^[a] of list\n  a", "[a] = all")]
    [DataRow("\"civet coffeeCompat\"\nclass A\n  load: => await b", "\"civet coffeeCompat\"\nclass A\n  load: -> await b", "async load()")]
    public void CodeThatTheReferenceMistranslatesIsCompiledWithAWarning(string source, string soundNeighbour, string expected)
    {
        var result = CivetCompiler.Compile(source);

        Assert.AreEqual("CVT1505", Assert.ContainsSingle(result.Diagnostics).Code);
        Assert.Contains(expected, result.Code);
        Assert.IsEmpty(CivetCompiler.Compile(soundNeighbour).Diagnostics);
    }
}
