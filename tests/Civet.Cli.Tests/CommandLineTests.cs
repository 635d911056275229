namespace Civet.Cli.Tests;

[TestClass]
public sealed class CommandLineTests : ToolTest
{
    [TestMethod]
    [DataRow("")]
    [DataRow("-c")]
    [DataRow("-c - -o -")]
    public void StandardInputGoesToStandardOutput(string arguments) =>
        Assert.Contains("const x = 'é'", Civet(arguments, input: "\uFEFFx := 'é'").Succeeded());

    [TestMethod]
    [DataRow("-c -e @x", "this.x")]
    [DataRow("-ce x:=1", "const x")]
    [DataRow("-c -e ->1 --civet -coffeeCompat", "return 1")]
    [DataRow("-c -e a==yes --civet coffee-eq --civet coffeeBooleans --no-cache", "===true")]
    [DataRow("-c -e x:=comptime(6*7) --comptime", "42")]
    [DataRow("-c -e x:=comptime(6*7)", "6*7")]
    public void EvalCompilesItsText(string arguments, string expected) =>
        Assert.Contains(expected.Replace(" ", ""), Civet(arguments).Succeeded().Replace(" ", ""));

    [TestMethod]
    [DataRow("", "Object.is")]
    [DataRow("--no-config", "a === yes")]
    [DataRow("--civet -objectIs", "a === yes")]
    [DataRow("--config other.yaml", "const x = a === true")]
    public void ConfigIsFoundFromTheSource(string options, string expected)
    {
        Files.Write("src/a.civet", "x: boolean := a is yes");
        Files.Write("src/🐈.civet", "export default\n  parseOptions: { +objectIs }");
        Files.Write("other.yaml", "js: true\nparseOptions: { coffeeBooleans: true }");

        Assert.Contains(expected, Civet($"-c src -o - {options}").Succeeded());
    }

    [TestMethod]
    public void ErrorShowsItsLineWithACaretAndOtherFilesStillCompile()
    {
        Files.Write("src/bad.civet", "if a\r\n\tb := ]\r\n");
        Files.Write("src/good.civet", "a := 1");

        Assert.MatchesRegex(@"^src/bad\.civet\(2,7\): error CVT1\d+: .*\n  2 \| \tb := \]\n    \| \t     \^\n$", Refused("-c src"));
        Assert.AreEqual("bad.civet good.civet good.civet.tsx", string.Join(' ', Files.List("src")));
        Assert.MatchesRegex(@"^stdin\(1,6\): error .*\n  1 \| b := \]\n", Refused("", input: "b := ]"));
    }

    [TestMethod]
    public void BrokenConfigShowsItsLineAndCompilesNothing()
    {
        Files.Write("a.civet", "a := 1");
        Files.Write("civetconfig.json", "{\n  \"threads\": \"all\"\n}");

        Assert.Contains("  2 |   \"threads\": \"all\"\n    |   ^", Refused("-c a.civet"));
        Assert.HasCount(2, Files.List());
    }

    [TestMethod]
    [DataRow("", "no REPL")]
    [DataRow("-c", "no REPL")]
    [DataRow("a.civet", "does not run programs")]
    [DataRow("-e 1", "does not run programs")]
    [DataRow("-c a.civet --typecheck", "does not have --typecheck")]
    [DataRow("-c a.civet --jss", "'--jss' is not an option")]
    [DataRow("-w -e 1", "--watch takes files or folders")]
    [DataRow("-c missing.civet", "missing.civet: error CVT3002")]
    [DataRow("-c .", "no .civet files")]
    [DataRow("-c -e 1 --config missing.json", "missing.json: error CVT3101")]
    [DataRow("-c -e 1 --civet tab=x", "error CVT3104")]
    public void SaysWhatItCannotDo(string arguments, string expected) => Assert.Contains(expected, Refused(arguments));

    [TestMethod]
    public void DescribesItself()
    {
        Assert.MatchesRegex($@"^\d+\.\d+\.\d+\S* \(matches Civet {CivetCompiler.ReferenceVersion}\)\n$", Civet("--version").Succeeded());
        Assert.MatchesRegex("(?s)no REPL.*--inline-map.*verify", Civet("--help").Succeeded());
    }
}
