using System.Text.Json;

namespace Civet.Cli.Tests;

[TestClass]
public sealed class VerifyTests : ToolTest
{
    [TestMethod]
    public void AgreesWithTheReferenceAndWritesNothing()
    {
        Install();
        Files.Write("src/civetconfig.json", """{ "parseOptions": { "objectIs": true } }""");
        Files.Write("src/a.civet", "import ./b.ts\n// doubles\nexport twice := (xs: number[]) =>\n  x * 2 for x of xs when x is not 0\n");
        Files.Write("src/refused.civet", "a := ]");
        var before = Files.List();

        Assert.AreEqual("2 agree, 0 disagree, 0 not compared\n", Civet("verify src").Succeeded());
        Assert.AreEqual("2 agree, 0 disagree, 0 not compared\n", Civet("verify src --js").Succeeded());
        CollectionAssert.AreEqual(before, Files.List());
    }

    [TestMethod]
    public void ReportsEachFileOnWhichAnotherCivetDisagrees()
    {
        Install();
        Files.Write("node_modules/@danielx/civet/index.js", Files.Read("node_modules/@danielx/civet/index.js") + """

            const real = module.exports
            module.exports = { ...real, compile: (source, options) => real.compile(source.replace('plus + ', 'plus - ').replace('strict', ']').replace('lax ]', ''), options) }
            """);
        Files.Write("src/a.civet", "same := 1\ntotal := plus + 1\n");
        Files.Write("src/b.civet", "strict");
        Files.Write("src/c.civet", "lax ]");
        Files.Write("src/d.civet", "same := 1");
        Files.Write("src/e.civet", "let a: number & async =>");

        var result = Civet("verify src");

        Assert.AreEqual((1, "1 agree, 3 disagree, 1 not compared\n"), (result.ExitCode, result.Output));
        Assert.MatchesRegex(@"src/a\.civet\(2,\d+\): error CVT3403: .*different program\.\n  reference: const total = plus - 1\n  ours:      const total = plus \+ 1", result.Errors);
        Assert.MatchesRegex(@"src/b\.civet\(1,\d+\): error CVT3403: .*only the reference refuses", result.Errors);
        Assert.MatchesRegex(@"src/c\.civet\(1,\d+\): error CVT3403: .*only this compiler refuses", result.Errors);
        Assert.Contains("src/e.civet: warning CVT3404", result.Errors);
    }

    [TestMethod]
    public void NeedsTheReference()
    {
        Files.Write("a.civet", "a := 1");

        Assert.Contains("error CVT3301", Refused("verify ."));
    }

    private void Install()
    {
        Checkout.InstallReferenceIn(Files);
        var typescript = Path.Combine(Checkout.ReferenceProject, "node_modules", "typescript");
        Files.Write("node_modules/typescript/package.json", """{ "version": "5.9.3" }""");
        Files.Write("node_modules/typescript/index.js", $"module.exports = require({JsonSerializer.Serialize(typescript)})");
    }
}
