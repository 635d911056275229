namespace Civet.Core.Tests.Compiler;

/// <summary>Source for which the reference crashes, or emits what TypeScript cannot parse.</summary>
[TestClass]
public sealed class OutputGrammarTests
{
    [TestMethod]
    [DataRow("area := -side ** 2", "area := (-side) ** 2", "CVT1106", 1, 9)]
    [DataRow("a := 2 * -3 ** b", "a := 2 ** -3 * b", "CVT1106", 1, 10)]
    [DataRow("a := new shapes?.Box", "a := new Shapes()?.box", "CVT1106", 1, 6)]
    [DataRow("-1 = a", "b[-1] = a", "CVT1101", 1, 1)]
    [DataRow("list := <ul>\n    <li>\n  last", "list := <ul>\n  <li>\n  last", "CVT1003", 1, 9)]
    [DataRow("point := {x, [key]}", "point := {x, a[key]}", "CVT1110", 1, 14)]
    [DataRow("class A\n  constructor", "interface A\n  constructor: B", "CVT1110", 2, 3)]
    [DataRow("yield {a}", "->\n  yield {a}", "CVT1109", 1, 1)]
    [DataRow("class A\n  b = await {c}", "class A\n  b = => await {c}", "CVT1109", 2, 7)]
    [DataRow("function f(a): a is B\n  await a", "function f(a): asserts a is B\n  a", "CVT1112", 1, 16)]
    [DataRow("let a: string b", "let a: Array b", "CVT1112", 1, 8)]
    [DataRow("let a: typeof f()", "let a: typeof f.g[0]", "CVT1112", 1, 15)]
    [DataRow("type A = keyof", "type A = keyof B", "CVT1112", 1, 10)]
    [DataRow("type A = [class: B]", "type A = [new: B]", "CVT1006", 1, 11)]
    [DataRow("export default abstract class", "export default abstract class A", "CVT1115", 1, 16)]
    [DataRow("export function (a) a", "export default function (a) a", "CVT1115", 1, 8)]
    [DataRow("->\n  ...a, b", "-> for c of d\n  ...a, b", "CVT1115", 2, 3)]
    [DataRow("path := 'C:\\users'", "path := 'C:\\\\users\\0'", "CVT1116", 1, 9)]
    [DataRow("a := `\\1`", "a := String.raw`\\1`", "CVT1116", 1, 6)]
    [DataRow("a := /[/", "a := /\\[[/]/", "CVT1116", 1, 6)]
    public void WhatCannotBePrintedGetsAnError(string source, string soundNeighbour, string code, int line, int column)
    {
        var error = Assert.ContainsSingle(CivetCompiler.Compile(source).Diagnostics);

        Assert.AreEqual((DiagnosticSeverity.Error, code, line, column), (error.Severity, error.Code, error.Line, error.Column), error.Message);
        Compiled.Result(soundNeighbour);
    }

    [TestMethod]
    [DataRow("let a: string b = 1")]
    [DataRow("let a: typeof f() = 1")]
    public void AMalformedTypeDoesNoHarmInJavaScript(string source) => Assert.AreEqual("1", Compiled.Value(source + "\na"));

    [TestMethod]
    [DataRow("a := make<T>.name", "(make<T>).name")]
    [DataRow("a := <b/>.props", "(<b />).props")]
    [DataRow("a := <T extends U/>", "<T extends={true} U />")]
    [DataRow("a ** b |> await", "await (a ** b)")]
    [DataRow("{a}\ndo\n  b", "({ a });")]
    [DataRow("\"civet solid\"\na := <>{f()}</>", "as any as any")]
    public void TheOutputGetsWhatTypeScriptNeeds(string source, string expected) => Assert.Contains(expected, Compiled.Result(source).Code);

    [TestMethod]
    [DataRow("let b\n{k: [..., b] = [1, 2]}\nb", "2")]
    [DataRow("x := if y := try 20\n  y + 1\nx", "21")]
    [DataRow("x := switch y := try 2\n  when 2 then y * 2\nx", "4")]
    [DataRow("'''\n  a\\\n'''", "\"a\"")]
    public void TheProgramDoesWhatItSays(string source, string value) => Assert.AreEqual(value, Compiled.Value(source));
}
