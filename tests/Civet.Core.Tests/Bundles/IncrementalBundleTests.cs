using Civet.Core.Build;
using Civet.Core.Tests.Build;

namespace Civet.Core.Tests.Bundles;

[TestClass]
public sealed class IncrementalBundleTests : BundledProjectTest
{
    public IncrementalBundleTests()
    {
        Project.Settings = Project.Settings with { SourceMap = true, OutDirectory = null };
        Bundle("Scripts/app.civet", "Scripts/admin.civet");
        Write("base.json", "{}");
        Configure("""{ "extends": "./base.json" }""");
        Write("civetconfig.json", "{}");
        Write("Scripts/app.civet", """
            import ./app.css
            import pkg
            import ./plain.js
            { shared } from ./shared
            console.log shared, <p/>, await import('./late'), await import(`./words/${navigator.language}.json`)
            """);
        Write("Scripts/admin.civet", "export { shared } from ./shared");
        Write("Scripts/shared.civet", "export shared := window.name is 'old'");
        Write("Scripts/late.civet", "export default 'old'");
        Write("Scripts/plain.js", "import './helper'");
        Write("Scripts/helper.js", "console.log('old')");
        Write("Scripts/app.css", "p { background: url(logo.png) }");
        Write("Scripts/logo.png", "old");
        Write("Scripts/words/en.json", "\"old\"");
        Write("Scripts/alone.civet", "console.log 'alone'");
        Write("node_modules/pkg/package.json", """{ "main": "a.js" }""");
        Write("node_modules/pkg/a.js", "console.log('old')");
        Write("node_modules/pkg/b.js", "console.log('b')");
    }

    [TestMethod]
    [DataRow("Scripts/shared.civet", "export shared := window.name is 'new'")]
    [DataRow("Scripts/late.civet", "export default 'new'")]
    [DataRow("Scripts/helper.js", "console.log('new')")]
    [DataRow("Scripts/helper.civet", "console.log 'a rival'")]
    [DataRow("Scripts/helper.jsx", "console.log('a rival')")]
    [DataRow("Scripts/app.css", "a { background: url(logo.png) }")]
    [DataRow("Scripts/logo.png", "new")]
    [DataRow("Scripts/words/fr.json", "\"new\"")]
    [DataRow("node_modules/pkg/a.js", "console.log('new')")]
    [DataRow("node_modules/pkg/package.json", """{ "main": "b.js" }""")]
    [DataRow("Scripts/node_modules/pkg/index.js", "console.log('nearer')")]
    [DataRow("base.json", """{ "compilerOptions": { "jsxFactory": "h" } }""")]
    [DataRow("civetconfig.json", """{ "parseOptions": { "objectIs": true } }""")]
    public void AChangeToAnythingItReadGivesACleanBuildsBundle(string file, string text)
    {
        Assert.AreEqual("", Project.Diagnose());
        var before = Outputs();
        var unchanged = Project.Build();
        Assert.IsFalse(Bundled(unchanged));
        Assert.IsEmpty(unchanged.ChangedOutputs);

        // Only a package's files are trusted to change their time.
        var time = File.GetLastWriteTimeUtc(Project.Files[File.Exists(Project.Files[file]) ? file : "package.json"]);
        File.SetLastWriteTimeUtc(Write(file, text), file.EndsWith("pkg/a.js", StringComparison.Ordinal) ? time.AddSeconds(-1) : time);
        Assert.AreEqual("", Project.Diagnose());

        Assert.AreNotEqual(before, Outputs());
        AssertEqualsACleanBuild();
    }

    [TestMethod]
    public void AnEditOutsideTheBundlesLeavesThemAloneAndNoChangeStartsNoProcess()
    {
        Project.Build();
        Write("Scripts/alone.civet", "console.log 'edited'");
        Assert.IsFalse(Bundled(Project.Build()));

        // A packaged binary is known by its version, so only starting this one could fail.
        Project.Settings = Project.Settings with { Esbuild = Project.Settings.Esbuild! with { Path = Project.Files["missing"] } };
        Assert.AreEqual("", Project.Diagnose());
    }

    [TestMethod]
    public void DamageSettingsAndFailuresLeaveNothingBehind()
    {
        Action[] changes =
        [
            () => File.Delete(Project.Files["obj/civet/bundles/js/app.js"]),
            () => Write("obj/civet/bundles/js/admin.js", "damaged"),
            () => Write("obj/civet/bundles/js/chunks/stray.js", ""),
            () => Write("obj/civet/bundles.state", "damaged"),
            () => Project.Settings = Project.Settings with { Minify = true, SourceMap = false },
            () => Project.Settings = Project.Settings with { WebDirectory = "", OutDirectory = Project.Files["out"] },
            () => Bundle(Entry("Scripts/app.civet") with { Defines = ["window.name='x'"] }),
            () => File.Delete(Project.Files["node_modules/pkg/a.js"]),
            () => Write("node_modules/pkg/a.js", "console.log('back')"),
            () => Write("Scripts/late.civet", "broken := )"),
            () => Write("Scripts/late.civet", "export default 1"),
            () => Bundle(Array.Empty<string>()),
        ];
        Project.Build();
        foreach (var change in changes)
        {
            change();
            AssertEqualsACleanBuild();
        }
    }

    private string Outputs() => string.Join('\n', Project.Files.List()
        .Where(file => file.StartsWith("out/", StringComparison.Ordinal) || file.StartsWith("obj/civet/bundles/", StringComparison.Ordinal))
        .Select(file => $"--- {file}\n{Project.Files.Read(file)}"));

    private void AssertEqualsACleanBuild()
    {
        var incremental = Project.Diagnose() + Outputs();
        IntermediateFolder.Clean(Project.Settings.ProjectFile, Project.Settings.IntermediateDirectory, Project.Settings.OutDirectory);
        Assert.IsEmpty(Project.Files.List().Where(TestProject.IsOutput));
        Assert.AreEqual(Project.Diagnose() + Outputs(), incremental);
    }
}
