namespace Civet.Core.Tests.Compiler;

[TestClass]
public sealed class DiagnosticTests
{
    [TestMethod]
    [DataRow("a := 1\nb := 2 )", "CVT1001", 2, 8, "Found ')'")]
    [DataRow("a := 1\r\nb := 2 )", "CVT1001", 2, 8, "Found ')'")]
    [DataRow("a := '😀' )", "CVT1001", 1, 11, "Found ')'")]
    [DataRow("total := sum(1, 2", "CVT1002", 1, 18, "'(' on line 1, column 13")]
    [DataRow("list := [\n  1\n  2\n", "CVT1002", 4, 1, "'[' on line 1, column 9")]
    [DataRow("point := {x: 1", "CVT1002", 1, 15, "'{' on line 1, column 10")]
    [DataRow("list := [1, 2)", "CVT1002", 1, 14, "'[' on line 1, column 9")]
    [DataRow("name := \"Ada\nnext()", "CVT1002", 2, 7, "'\"' on line 1, column 9")]
    [DataRow("text := `a ${b}", "CVT1002", 1, 16, "'`' on line 1, column 9")]
    [DataRow("\"civet coffeeJSX\"\nview := <div>text", "CVT1002", 2, 18, "'<div>' on line 2, column 9")]
    [DataRow("a := 1\n/* note", "CVT1002", 2, 1, "never closed")]
    [DataRow("a := 1\n  b := 2", "CVT1003", 2, 3, "indentation")]
    [DataRow("if a\n    b := 1\n  c := 2", "CVT1003", 3, 3, "indentation")]
    [DataRow("if a\n  b := 1\n\tc := 2", "CVT1004", 3, 2, "tabs and spaces")]
    [DataRow("a := 1\n# what's this for?", "CVT1005", 2, 1, "coffeeComment")]
    [DataRow("loop := 1", "CVT1006", 1, 1, "'loop' is a reserved word")]
    [DataRow("const unless = 1", "CVT1006", 1, 7, "'unless' is a reserved word")]
    [DataRow("view := <b>text</i>", "CVT1007", 1, 16, "'</i>'")]
    [DataRow("f() = 1", "CVT1101", 1, 1, "result of a call")]
    [DataRow("[...a, ...b] := list", "CVT1102", 1, 8, "only one '...'")]
    [DataRow("n := for sum {a, b} of list", "CVT1103", 1, 6, "exactly one variable")]
    [DataRow("for await key in table\n  key", "CVT1103", 1, 11, "cannot go over keys")]
    [DataRow("for a of list\n  break while", "CVT1104", 2, 3, "no 'while' loop")]
    [DataRow("all := [1..]", "CVT1105", 1, 8, "without an end")]
    [DataRow("all := ['aa'..'zz']", "CVT1105", 1, 8, "single characters")]
    [DataRow("operator near looser far", "CVT1106", 1, 22, "'far' is not an operator")]
    [DataRow("f := ->\n  a |> return |> g", "CVT1107", 2, 5, "last step")]
    [DataRow("a := .", "CVT1108", 1, 6, "lone '.'")]
    [DataRow("class A\n  @()\n    await b", "CVT1109", 3, 5, "cannot use 'await'")]
    [DataRow("a.{b + 1, c: [d]}", "CVT1110", 1, 11, "can pick only")]
    [DataRow("if (a or b)\n    and c\n  d", "CVT1106", 2, 5, "starts the body")]
    [DataRow("f (+ 1 )", "CVT1106", 1, 3, "directly follow")]
    [DataRow("a\n  ? b : c", "CVT1001", 2, 7, "aligned with its '?'")]
    [DataRow("a as\n  T", "CVT1112", 2, 3, "line of its 'as'")]
    [DataRow("export function from(a) a", "CVT1111", 1, 17, "'export { from }'")]
    [DataRow("export type * from './a'", "CVT1111", 1, 1, "no 'export type *'")]
    [DataRow("class A\n  @(@@inject() b)", "CVT1109", 2, 5, "no decorators on parameters")]
    [DataRow("-a |>= f", "CVT1101", 1, 1, "result of an operator")]
    [DataRow("export default const a = 1, b = 2", "CVT1111", 1, 1, "only one name")]
    [DataRow("m := import {...rest} from 'm'", "CVT1111", 1, 14, "only names")]
    [DataRow("type A = abstract () => B", "CVT1112", 1, 10, "abstract new")]
    [DataRow("type A = typeof b & {c: D[]}", "CVT1112", 1, 21, "(typeof x)")]
    [DataRow("switch a\n  when 1 then b\n  [c] then d", "CVT1113", 3, 3, "cannot mix")]
    [DataRow("using file = open()", "CVT1114", 1, 1, "Compile to TypeScript")]
    [DataRow("return.value = 1", "CVT1115", 1, 1, "needs a function")]
    [DataRow(":ready\nnext := 1", "CVT1115", 1, 2, "is a label here")]
    public void ErrorSaysWhatAndWhere(string source, string code, int line, int column, string words)
    {
        var result = CivetCompiler.Compile(source, new() { Js = true, SourceMap = true });

        AssertOnly(result, DiagnosticSeverity.Error, code, line, column, words);
        Assert.AreEqual((false, "", null), (result.Success, result.Code, result.SourceMap));
    }

    [TestMethod]
    [DataRow("\"civet coffeCompat\"\na := 1", "CVT1501", 1, 8, "coffeeCompat")]
    [DataRow("\"Civet coffeeCompat\"\na := 1", "CVT1501", 1, 1, "\"civet coffeeCompat\"")]
    [DataRow("\n\"civet coffeeCompat\"\na := 1", "CVT1501", 2, 1, "has no effect")]
    [DataRow("next := x => x + 1", "CVT1502", 1, 9, "(x) =>")]
    [DataRow("a := 1\nnamespace Shapes\n  export sides := 4", "CVT1503", 2, 1, "Compile to TypeScript")]
    [DataRow("->\n  return error: 1 unless ok\n  value: 2", "CVT1506", 2, 10, "value alone")]
    [DataRow("fetch\n  url,\n  method: 'PUT'\n  body: data", "CVT1506", 3, 3, "object of its own")]
    [DataRow("if (a) { ...b }", "CVT1504", 1, 10, "esBraceBlock")]
    public void WarningLeavesTheOutput(string source, string code, int line, int column, string words)
    {
        var result = CivetCompiler.Compile(source, new() { Js = true });

        AssertOnly(result, DiagnosticSeverity.Warning, code, line, column, words);
        Assert.IsTrue(result.Success);
        Assert.AreNotEqual("", result.Code);
    }

    [TestMethod]
    [DataRow("\"civet coffeeComment\"\n# what's this for?", true)]
    [DataRow("\"civet tab=2\"\nif a\n  b := 1\n\tc := 2", true)]
    [DataRow("next := (x) => x + 1", true)]
    [DataRow("retry := (f) => f()\nretry => retry", true)]
    [DataRow("namespace Shapes\n  export type Side = number", true)]
    [DataRow("namespace Shapes\n  export sides := 4", false)]
    [DataRow("using file = open()", false)]
    public void SoundCodeHasNoDiagnostic(string source, bool js) => Assert.IsEmpty(CivetCompiler.Compile(source, new() { Js = js }).Diagnostics);

    [TestMethod]
    public void OperatorOptionIsChecked()
    {
        var result = CivetCompiler.Compile("a := 1", new() { ParseOptions = ParseOptions.FromJson("""{ "operators": { "near": "sideways" } }""") });

        AssertOnly(result, DiagnosticSeverity.Error, "CVT1008", 1, 1, "'sideways'");
    }

    [TestMethod]
    public void ErrorsComeBeforeWarningsAndNameTheFile()
    {
        var result = CivetCompiler.Compile("\"civet nonsense\"\nf() = 1\ng() = 2", new() { FileName = "app.civet" });

        Assert.AreEqual("CVT1101:2 CVT1101:3 CVT1501:1", string.Join(' ', result.Diagnostics.Select(diagnostic => $"{diagnostic.Code}:{diagnostic.Line}")));
        Assert.StartsWith("app.civet(2,1", result.Diagnostics[0].ToString());
    }

    private static void AssertOnly(CompileResult result, DiagnosticSeverity severity, string code, int line, int column, string words)
    {
        Assert.HasCount(1, result.Diagnostics, string.Join('\n', result.Diagnostics) + result.Code);
        var diagnostic = result.Diagnostics[0];
        Assert.AreEqual((severity, code, line, column), (diagnostic.Severity, diagnostic.Code, diagnostic.Line, diagnostic.Column), diagnostic.Message);
        Assert.Contains(words, diagnostic.Message);
    }
}
