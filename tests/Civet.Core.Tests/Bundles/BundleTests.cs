using Civet.Core.Build;
using Civet.Core.Tests.Support;

namespace Civet.Core.Tests.Bundles;

[TestClass]
public sealed class BundleTests : BundledProjectTest
{
    public BundleTests() => Bundle("Scripts/app.civet");

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void ABundleHoldsWhatItUsesOfModulesAndPackagesAndNothingElseIsServed(bool minify)
    {
        Project.Settings = Project.Settings with { Minify = minify };
        Configure("""{ "compilerOptions": { "baseUrl": ".", "paths": { "@/*": ["Scripts/*"], "~/*": ["data/*"] } } }""");
        Write("node_modules/esm/package.json", """{ "exports": { "browser": "./browser.js", "default": "./node.js" } }""");
        Write("node_modules/esm/browser.js", "export const used = 'esm', unused = 'shaken out'");
        Write("Scripts/node_modules/cjs/package.json", "{}");
        Write("Scripts/node_modules/cjs/index.js", "exports.old = require('./inner')");
        Write("Scripts/node_modules/cjs/inner.js", "module.exports = 'cjs'");
        Write("data/menu.json", """{ "drink": "json" }""");
        Write("Scripts/c#/index.civet", "export aLongLocalName := 'civet'\nexport idle := => 'shaken out'");
        Write("Scripts/typed.ts", "export { aLongLocalName as typed } from '@/c#'");
        Write("Scripts/model.civet", "export type Model = string");
        Write("Scripts/plain.js", "export { default as plain } from './behind'");
        Write("Scripts/behind.civet", "{ used } from esm\nexport default 'behind-' + used");
        Write("wwwroot/lib/static.js", "export default 'static'");
        Write("Scripts/app.civet", """
            { used } from esm
            { old } from cjs
            { drink } from ~/menu.json
            menu from ../data/menu.json
            { typed } from ./typed.ts
            { plain } from ./plain.js
            served from ../wwwroot/lib/static.js
            type { Model } from ./model
            all: Model := [used, old, drink, menu.drink, typed, plain, served].join ' '
            console.log all
            """);

        Assert.AreEqual("js/app.js", Served());
        Assert.AreEqual("esm cjs json json civet behind-esm static", Run("js/app.js"));
        Assert.DoesNotContain("shaken out", Output("js/app.js"));
        Assert.AreEqual(!minify, Output("js/app.js").Contains("aLongLocalName"));
    }

    [TestMethod]
    public void EntriesShareChunksAndADynamicImportIsOne()
    {
        Write("Scripts/shared.civet", "export state := { name: 'only once' }");
        Write("Scripts/late.civet", "{ state } from ./shared\nexport default state");
        Write("Scripts/app.civet", "{ state } from ./shared\nconsole.log state is (await import './late.civet').default");
        Write("Pages/Admin/Edit.cshtml.civet", "export { state } from ../../Scripts/shared.civet");
        Bundle("Scripts/app.civet", "Pages/Admin/Edit.cshtml.civet");

        Assert.AreEqual("Pages/Admin/Edit.cshtml.js js/app.js js/chunks/chunk-#.js js/chunks/late-#.js", Served());
        Assert.AreEqual("true", Run("js/app.js"));
        Assert.HasCount(1, Project.Files.List("out").Where(file => Output(file).Contains("only once")));
        Assert.AreEqual("Pages/Admin/Edit.cshtml.js", Project.Build().WebFiles.Single(file => file.IsCollocated).WebPath);
    }

    [TestMethod]
    public void AModuleThatIsAlsoNeededOutsideTheBundleIsStillServed()
    {
        Write("Scripts/app.civet", "import './inner'\nimport './both'\nimport '../Widget.razor.civet'\nimport '../by-url.js'\nexport app := 1");
        Write("Scripts/page.civet", "import './both'\nimport './app'");
        foreach (var module in (string[])["Scripts/inner", "Scripts/both", "Widget.razor", "wwwroot/by-url"])
            Write(module + ".civet", "console.log 1");

        Assert.AreEqual("Widget.razor.js by-url.js js/app.js js/both.js js/page.js", Served());

        Bundle(Array.Empty<string>());
        Assert.AreEqual("Widget.razor.js by-url.js js/app.js js/both.js js/inner.js js/page.js", Served());
        Assert.Contains("./inner.js", Output("js/app.js"));
    }

    [TestMethod]
    public void AnImportByUrlLeadsToTheSamePlaceFromEveryChunk()
    {
        Write("Scripts/deep/er/late.civet", "export { lib } from ../../../_content/Lib/lib.js");
        Write("Scripts/app.civet", "{ lib } from ../_content/Lib/lib.js\nconsole.log lib, (await import './deep/er/late').lib, (await import '../_content/Lib/lib.js?v=2').lib\nexport never := => import '/root.js'");
        Write("out/_content/Lib/lib.js", "export const lib = 'lib'");
        Bundle(Entry("Scripts/app.civet") with { OutputName = "/a/b/c/d/main" });

        Assert.AreEqual("lib lib lib", Run("a/b/c/d/main.js"));
        Assert.Contains("import(\"/root.js\")", Output("a/b/c/d/main.js"));
    }

    [TestMethod]
    public void StylesheetsAndImagesComeAlongWithUrlsThatHoldOnAnyPage()
    {
        Write("node_modules/theme/theme.css", "p { color: teal }");
        Write("node_modules/theme/icon.png", "icon");
        Write("Scripts/logo.svg", "<svg/>");
        Write("Scripts/css/app.css", "@import 'theme/theme.css'; h1 { background: url(../logo.svg), url(/served.png) }");
        Write("Scripts/app.civet", """
            import ./css/app.css
            logo from ./logo.svg
            icon from theme/icon.png
            { readFileSync } from node:fs
            console.log ...[logo, icon].map (url) => readFileSync new URL(url), 'utf8'
            """);
        Bundle(Entry("Scripts/app.civet") with { Externals = ["node:fs"] });

        Assert.AreEqual("js/app.css js/app.js js/assets/icon-#.png js/assets/logo-#.svg", Served());
        Assert.AreEqual("<svg/> icon", Run("js/app.js"));
        Assert.MatchesRegex(@"(?s)teal.*url\(""\./assets/logo-\w+\.svg""\), url\(/served\.png\)", Output("js/app.css"));
    }

    [TestMethod]
    public void MetadataChoosesTheNameTheFormatTheExternalsAndTheDefines()
    {
        Write("node_modules/big/index.js", "export default 'from the package'");
        Write("Scripts/dot.png", "dot");
        Write("Scripts/app.civet", "big from big\ndot from ./dot.png\ndeclare const MODE: string\nexport report := `${MODE} ${big} ${dot[..9]}`\nconsole.log report");
        Bundle(
            Entry("Scripts/app.civet") with { OutputName = "site.min.js", Externals = ["big"], Defines = ["MODE=\"a; b=c\""] },
            Entry("Scripts/app.civet") with { OutputName = "/classic", Format = "IIFE", GlobalName = "Site", Defines = ["MODE=2"] });

        Assert.AreEqual("classic.js js/assets/dot-#.png js/site.min.js", Served());
        Assert.StartsWith("a; b=c from the package file:///", Run("js/site.min.js"));
        Assert.DoesNotContain("from the package", Output("js/site.min.js"));
        var asScript = new Command(Project.Files.Root, "node", "--input-type=commonjs", "-p", Output("classic.js") + ";Site.report").Run().Succeeded();
        Assert.EndsWith("\n2 from the package data:image\n", asScript);

        Bundle(Entry("Scripts/app.civet") with { Format = "iife", Externals = ["big"] });
        Assert.MatchesRegex(@"^Scripts/app\.civet: warning CVT2403: .*'big'.*$", Project.Diagnose());
    }

    [TestMethod]
    public void AScriptOrAStylesheetCanBeAnEntry()
    {
        Write("Scripts/main.js", "import { word } from './word.civet'; console.log(word)");
        Write("Scripts/word.civet", "export word := 'word'");
        Write("Scripts/site.css", "p { margin: 0 }");
        Bundle("Scripts/main.js", "Scripts/site.css");

        Assert.AreEqual("js/main.js js/site.css", Served());
        Assert.AreEqual("word", Run("js/main.js"));
    }

    [TestMethod]
    [DataRow("\n\nx := 1; { a } from nowhere; a", @"Scripts/inner\.civet\(3,20\): error CVT2203: Could not resolve ""nowhere""\. Install .*")]
    [DataRow("if true then 1\n{ absent } from ./other\n'🐈' |> absent", @"Scripts/inner\.civet\(2,3\): error CVT2203: No matching export in ""Scripts/other\.civet"" .*")]
    [DataRow("import ./broken.css", @"Scripts/broken\.css\(2,\d+\): error CVT2203: Could not resolve ""\./gone\.png""")]
    [DataRow("import ./gone", @"Scripts/inner\.civet\(1,8\): error CVT2101: .*")]
    [DataRow("twice := 1\ntwice := 2", @"Scripts/inner\.civet\(2,1\): error CVT2203: .*twice.*")]
    [DataRow("console.log typeof window is 'nubmer'", @"Scripts/inner\.civet\(1,30\): warning CVT2204: .*nubmer.*")]
    [DataRow("broken := )", @"Scripts/inner\.civet\(1,11\): error CVT1001: .*")]
    public void AProblemIsReportedOnceInItsSourceAndInEveryBuild(string source, string expected)
    {
        Write("Scripts/app.civet", "import ./inner\nimport ./side");
        Write("Scripts/side.civet", "import ./fine.css");
        Write("Scripts/fine.css", "");
        Write("Scripts/inner.civet", source);
        Write("Scripts/other.civet", "export other := 1");
        Write("Scripts/broken.css", "p {\n  background: url(./gone.png) }");

        Assert.MatchesRegex($"^{expected}$", Project.Diagnose());
        Assert.MatchesRegex($"^{expected}$", Project.Diagnose());
    }

    [TestMethod]
    public void AnItemThatCannotWorkIsOneError()
    {
        Write("Scripts/app.civet", "import ./app.css");
        Write("Scripts/app.css", "p { margin: 0 }");
        Write("Scripts/other.civet", "");
        Write("wwwroot/js/taken.css", "mine");
        var app = Entry("Scripts/app.civet");
        (BundleItem[] Items, string Error)[] cases =
        [
            ([Entry("Scripts/gone.civet")], "CVT2401: .*'Scripts/gone.civet' does not exist"),
            ([app with { Format = "cjs" }], "CVT2001: Format is 'cjs'"),
            ([app with { GlobalName = "App" }], "CVT2001: GlobalName"),
            ([app with { OutputName = "../../up" }], "CVT2001: OutputName"),
            ([app with { Defines = ["DEBUG"] }], "CVT2001: Defines is 'DEBUG'"),
            ([app with { Defines = ["API=a b"] }], "CVT2203: .*a b"),
            ([app with { OutputName = "other" }], "CVT2402: .*'/js/other.js'.*'Scripts/other.civet'"),
            ([app with { OutputName = "taken" }], "CVT2402: .*'wwwroot/js/taken.css'"),
            ([app, Entry("Scripts/other.civet") with { OutputName = "App" }], "CVT2402: .*'Scripts/app.civet'"),
        ];
        foreach (var (items, error) in cases)
        {
            Bundle(items);
            Assert.MatchesRegex($"^.*error {error}.*$", Project.Diagnose());
        }

        Bundle(app);
        Project.Settings = Project.Settings with { Transpiler = Transpiler.None };
        Assert.MatchesRegex("^error CVT2001: CivetTranspiler is 'None'.*$", Project.Diagnose());
    }

    [TestMethod]
    public void WhatOnlyABundleCanImportPassesTheTypeCheck()
    {
        Project.Settings = Project.Settings with { Types = new() { Check = true, Downloaded = Build.TestProject.DownloadedTsc } };
        Write("node_modules/theme/theme.css", "");
        Write("Scripts/app.css", "");
        Write("Scripts/logo.svg", "<svg/>");
        Write("Scripts/menu.json", """{ "price": 1 }""");
        Write("Scripts/app.civet", "import ./app.css\nimport theme/theme.css\nlogo from ./logo.svg\nbig from big\nmenu from ./menu.json\nconsole.log logo, big, menu.prize");
        Bundle(Entry("Scripts/app.civet") with { Externals = ["big"] });

        Assert.MatchesRegex(@"^Scripts/app\.civet\(6,29\): error TS2551: .*$", Project.Diagnose());
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void AProjectBehindASymbolicLinkGivesTheSameBundle()
    {
        Project.Settings = Project.Settings with { SourceMap = true };
        Write("Scripts/app.civet", "import ./plain.js\nimport ./word");
        Write("Scripts/plain.js", "import './word.civet'");
        Write("Scripts/word.civet", "console.log 'word'");
        Assert.AreEqual("js/app.js js/app.js.map", Served());
        using var elsewhere = new TempFolder();
        var link = Directory.CreateSymbolicLink(elsewhere["link"], Project.Files.Root).FullName;
        using var builder = new ProjectBuilder();

        var result = builder.Build(Project.Settings with
        {
            ProjectFile = Path.Combine(link, "App.csproj"),
            IntermediateDirectory = elsewhere["obj"],
            OutDirectory = elsewhere["out"],
            Sources = [new(Path.Combine(link, "Scripts/app.civet")), new(Path.Combine(link, "Scripts/word.civet"))],
            Bundles = [new(Path.Combine(link, "Scripts/app.civet"))],
        });

        Assert.HasCount(2, result.WebFiles);
        Assert.AreEqual(Output("js/app.js") + Output("js/app.js.map"), elsewhere.Read("out/js/app.js") + elsewhere.Read("out/js/app.js.map"));
    }
}
