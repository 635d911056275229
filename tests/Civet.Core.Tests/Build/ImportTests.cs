using Civet.Core.Build;

namespace Civet.Core.Tests.Build;

[TestClass]
public sealed class ImportTests : IDisposable
{
    private readonly TestProject _project = new();

    public ImportTests()
    {
        foreach (var file in (string[])["Scripts/x.civet", "Scripts/y.ts", "Scripts/dir/index.civet", "Scripts/index.civet", "Scripts/c#.civet", "Scripts/vendor.d.ts", "Scripts/data.json",
            "wwwroot/w.civet", "wwwroot/lib/plain.js", "wwwroot/js/vendor.js", "wwwroot/stray.ts", "Pages/P.cshtml.civet", "Pages/Q.cshtml.js"])
        {
            _project.Files.Write(file, "");
        }
    }

    public void Dispose() => _project.Dispose();

    [TestMethod]
    [DataRow("./x.civet", "./x.js")]
    [DataRow("./x", "./x.js")]
    [DataRow("./x.js", "./x.js")]
    [DataRow("./y.ts", "./y.js")]
    [DataRow("./dir", "./dir/index.js")]
    [DataRow("./dir/", "./dir/index.js")]
    [DataRow(".", "./index.js")]
    [DataRow("./dir/../x.civet?v=1", "./x.js?v=1")]
    [DataRow("./c#", "./c%23.js")]
    [DataRow("./vendor", "./vendor.js")]
    [DataRow("../wwwroot/w", "../w.js")]
    [DataRow("../wwwroot/lib/plain.js", "../lib/plain.js")]
    [DataRow("../Pages/P.cshtml.civet", "../Pages/P.cshtml.js")]
    [DataRow("../Pages/Q.cshtml.js", "../Pages/Q.cshtml.js")]
    [DataRow("../w.js", "../w.js")]
    [DataRow("../lib/plain.js", "../lib/plain.js")]
    [DataRow("../_content/Other/a.js", "../_content/Other/a.js")]
    [DataRow("/root.civet", "/root.civet")]
    [DataRow("https://example.com/a.ts", "https://example.com/a.ts")]
    public void EachFormOfImportBecomesTheUrlOfItsTarget(string written, string expected)
    {
        var source = $"import \"{written}\"\nexport * from \"{written}\"\nexport const late = import(\"{written}\")\n";
        _project.Files.Write("Scripts/one.civet", source);
        _project.Files.Write("Scripts/two.ts", source);

        Assert.AreEqual("", _project.Diagnose());
        Assert.HasCount(4, _project.JavaScript("js/one.js").Split($"\"{expected}\""), _project.JavaScript("js/one.js"));
        Assert.HasCount(4, _project.JavaScript("js/two.js").Split($"\"{expected}\""), _project.JavaScript("js/two.js"));
    }

    [TestMethod]
    [DataRow("./nowhere/at/all", "error CVT2101: The import './nowhere/at/all' matches no file.")]
    [DataRow("./xx.civet", "error CVT2101: The import './xx.civet' matches no file. Did you mean './x.civet'?")]
    [DataRow("./x.ts", "error CVT2101")]
    [DataRow("./a:b|<c>*", "error CVT2101")]
    [DataRow("../../../../../../../../../../../../x", "error CVT2101")]
    [DataRow("./X", "error CVT2102: The import './X' differs in letter case from the file 'Scripts/x.civet'.")]
    [DataRow("./Dir/index.civet", "error CVT2102")]
    [DataRow("../wwwroot/LIB/plain.js", "error CVT2102")]
    [DataRow("./data.json", "error CVT2103")]
    [DataRow("../wwwroot/stray.ts", "error CVT2103")]
    [DataRow("@scope/package/sub", "warning CVT2104")]
    public void AnImportThatCannotLoadIsReportedWhereItIsWritten(string written, string expected)
    {
        _project.Files.Write("Scripts/one.civet", $"// 🐈\nexport * from \"{written}\"");

        Assert.StartsWith($"Scripts/one.civet(2,15): {expected}", _project.Diagnose());
    }

    [TestMethod]
    public void OnlyANameInTheSameFolderIsSuggested()
    {
        _project.Files.Write("Scripts/one.civet", "import '../Pages/R.cshtml.civet'\nimport '../Pagez/P.cshtml.civet'");

        Assert.MatchesRegex(@"^.*Did you mean '\.\./Pages/P\.cshtml\.civet'\?\n.*matches no file\.$", _project.Diagnose());
    }

    [TestMethod]
    public void ImportsThatAreErasedNeedNotLoad()
    {
        _project.Files.Write("Scripts/one.civet", "import type { A } from 'a'\nimport { B } from 'b'\nimport { C } from '../wwwroot/stray.ts'\nexport let all: A | B | C");

        Assert.AreEqual("", _project.Diagnose());
    }

    [TestMethod]
    public void AnImporterIsCompiledAgainOnlyWhenItsTargetsUrlChanges()
    {
        _project.Files.Write("Scripts/one.civet", "import './dir'");
        _project.Build();

        _project.Files.Write("Scripts/dir/index.civet", "export const edited = 1");
        Assert.AreEqual("Scripts/dir/index.civet", _project.Build().Compiled.Single().ProjectPath);

        _project.Files.Write("Scripts/dir.civet", "");
        Assert.HasCount(2, _project.Build().Compiled);
        Assert.Contains("\"./dir.js\"", _project.JavaScript("js/one.js"));
    }

    [TestMethod]
    [DataRow("import a, { from, type b as c } from 'x'", "x")]
    [DataRow("import from from 'x'; export * as 'a b' from \"y\"", "x y")]
    [DataRow("export {\n a, // from 'no'\n b /* from 'no' */ } from 'x' with { type: 'json' }", "x")]
    [DataRow("import type A from 'x'; import type from 'y'; export type { B } from 'z'", "type:x y type:z")]
    [DataRow("let a: typeof import('x'); f(...import('y', {})); import(name); import('a' + b); o.import('no')", "type:x y")]
    [DataRow("const s = \"import 'no'\", t = `import 'no' ${ { a: import('x') } } import 'no'`; import 'y'", "x y")]
    [DataRow("const r = /['`\\/]import 'no'/, q = a / b; import 'x'; // a / 'b", "x")]
    [DataRow("export const v = <p a={b} />, w = <p>It's from 'no' to /* here</p>\nimport 'x'", "x")]
    [DataRow("export default from\n'no'.length; import.meta.url; import 'unclosed", "")]
    public void TheScannerFindsTheImportsOfTypeScript(string source, string expected)
    {
        var imports = TypeScriptImportRewriter.Rewrite(source, hasJsx: true, import => import.Specifier).Imports;

        Assert.AreEqual(expected, string.Join(' ', imports.Select(import => (import.IsTypeOnly ? "type:" : "") + import.Specifier)));
    }

    [TestMethod]
    public void RewrittenTypeScriptMapsBackToItsSource()
    {
        var code = TypeScriptImportRewriter.Rewrite("\r\nimport './a'; let after\r\n\r\n  next", hasJsx: false, _ => "./it's/index.js");

        Assert.AreEqual("\r\nimport './it\\'s/index.js'; let after\r\n\r\n  next", code.Text);
        Assert.AreEqual((2, 19), code.Map.FindOriginal(2, 32));
        Assert.AreEqual((4, 3), code.Map.FindOriginal(4, 3));
    }
}
