using Civet.Core.Tests.Support;

namespace Civet.Core.Tests.Types;

[TestClass]
public sealed class TypeErrorTests : CheckedProjectTest
{
    // Each marker stands just before the place of one error.
    private const string Marked = """
        { one } from ./other.civet; one.‸missing
        { ‸absent } from ./other
        class Box
          size = 1
          grow(): void
            @size = @size + @‸sise
            text: string := "🐈é"; @size.‸trim()
        double := (n: number) => n * 2
        ‸"text" |> double |> .‸length
        ‸count: number := "many"
        late := double ‸"two"
        export function describe(shape: { kind: "dot", at: number } | { kind: "line" })
          switch shape
            { kind: "dot", at }
              at.‸toUpperCase()
            { kind: "line" } then double ‸true
        declare global
          namespace JSX
            interface IntrinsicElements
              p: { id?: string, children?: unknown }
        export view := <p ‸id={1}>It's {double ‸"x"} and {one.‸nope}
        for n of [1, 2] when n.‸odd
          console.log `${n.‸even}`
        """;

    [TestMethod]
    [DataRow(0, "\n")]
    [DataRow(0, "\r\n")]
    [DataRow(5, "\n")]
    [DataRow(6, "\n")]
    [DataRow(7, "\n")]
    public void ErrorsLandOnTheirExactPlaceWithEveryCompiler(int installedVersion, string lineEnd)
    {
        if (installedVersion > 0)
        {
            NpmPackages.CopyTypeScriptTo(Project.Files["node_modules"], installedVersion);
            Change(types => types with { Downloaded = null });
        }
        Write("Scripts/other.civet", "export one := 1");
        Write("Scripts/a.civet", Marked.Replace("‸", "").ReplaceLineEndings(lineEnd));
        var expected = Marked.Split('\n').SelectMany((line, i) =>
            line.Index().Where(found => found.Item == '‸').Select((found, earlier) => $"Scripts/a.civet({i + 1},{found.Index - earlier + 1})"));

        var result = Project.Build();

        var report = Project.Describe(result);
        Assert.AreEqual(string.Join(' ', expected), string.Join(' ', report.Split('\n').Where(line => line[0] != ' ').Select(line => line.Split(": error TS")[0])), report);
        Assert.Contains($"ran TypeScript {(installedVersion > 0 ? $"{installedVersion}." : "7.0.1")}", string.Concat(result.Notes));
    }

    [TestMethod]
    public void AnErrorKeepsItsCodeAndEveryLineOfItsText()
    {
        Write("Scripts/a.civet", "inner := { a: { b: 1 } }\nexport outer: { a: { b: string } } := inner");

        Assert.AreEqual("""
            Scripts/a.civet(2,8): error TS2322: Type '{ a: { b: number; }; }' is not assignable to type '{ a: { b: string; }; }'.
              The types of 'a.b' are incompatible between these types.
                Type 'number' is not assignable to type 'string'.
            """, Project.Diagnose());
    }

    [TestMethod]
    public void MessagesNameModulesAsTheSourceDoes()
    {
        Write("Scripts/b.civet", "export b := 1");
        Write("Scripts/a.civet", "{ c } from ./b.civet\n* as all from ./b\nall.d\nimport whole from './b.civet'\n* as shim from ./b.civet\nshim.e");

        var report = Project.Diagnose();

        Assert.AreEqual("Scripts/a.civet(1,3) TS2305, Scripts/a.civet(3,5) TS2339, Scripts/a.civet(4,8) TS1192, Scripts/a.civet(6,6) TS2339", Errors());
        Assert.Contains("Module '\"./b.civet\"' has no exported member 'c'", report);
        Assert.DoesNotContain("obj/", report);
        Assert.DoesNotContain(".d.civet", report);
    }

    [TestMethod]
    public void AnErrorFailsEveryBuildUnlessItIsMadeAWarning()
    {
        Write("Scripts/a.civet", Mistake);
        Assert.IsFalse(Project.Build().Success);

        var again = Project.Build();
        Assert.IsFalse(RanTypeScript(again));
        Assert.StartsWith("Scripts/a.civet(1,1): error TS2322", Project.Describe(again));

        Change(types => types with { ErrorsAsWarnings = true });
        Assert.IsTrue(Project.Build().Success);
        Assert.StartsWith("Scripts/a.civet(1,1): warning TS2322", Project.Diagnose());
        Assert.Contains("\"text\"", Project.JavaScript("js/a.js"));
    }

    [TestMethod]
    public void WithoutATsConfigTheRulesAreStrictAndForABrowser()
    {
        Write("Scripts/a.civet", "name := document.querySelector('p').id\nf := (x) => x\nprocess.exit()");
        Write("Scripts/b.civet", "name := await fetch 'x'\nfor node of document.querySelectorAll 'p'\n  [node].at 0");

        Assert.MatchesRegex(@"^Scripts/a.civet\(1,9\) TS2531, Scripts/a.civet\(2,7\) TS7006, Scripts/a.civet\(3,1\) TS25\d\d$", Errors());
    }

    [TestMethod]
    public void ASyntaxErrorOrAMissingFileIsReportedOnce()
    {
        Write("Scripts/a.civet", "{ b } from ./b.civet\nconsole.log b");
        Assert.AreEqual("Scripts/a.civet(1,12) CVT2101", Errors());

        Write("Scripts/b.civet", "export b := )");
        Assert.MatchesRegex(@"^Scripts/b.civet\(1,\d+\) CVT1\d+$", Errors());
    }

    [TestMethod]
    public void ACompilerThatIsMissingTooOldOrBrokenIsOneErrorWithARemedy()
    {
        Write("Scripts/a.civet", Mistake);
        Write("node_modules/typescript/package.json", """{ "version": "4.9.5" }""");
        Assert.MatchesRegex("^error CVT2303: .*node_modules/typescript.*4.9.5.*CivetUseProjectTypeScript=false.*$", Project.Diagnose());

        Write("node_modules/typescript/package.json", """{ "version": "5.4.0" }""");
        Write("node_modules/typescript/lib/tsc.js", "console.error('out of memory'); process.exit(1)");
        Assert.MatchesRegex(@"^error CVT2304: .*tsc\.js' \(version 5\.4\.0\) exited with code 1: out of memory$", Project.Diagnose());

        Write("node_modules/typescript/lib/tsc.js", "");
        Assert.StartsWith("error CVT2304: ", Project.Diagnose(), "A compiler that checks nothing passed.");

        Change(types => types with { Referenced = new(Project.Files["tsc.js"], "5.7") { Node = "no-such-node" } });
        Assert.MatchesRegex("^error CVT2304: .*needs no Node.js.*'no-such-node' could not start.*$", Project.Diagnose());

        Change(types => types with { PreferProjectCompiler = false });
        Assert.AreEqual("Scripts/a.civet(1,1) TS2322", Errors());

        Change(types => types with { Downloaded = null });
        Assert.AreEqual("CVT2302", Errors());
    }
}
