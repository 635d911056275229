using Civet.Watch.Compiling;

namespace Civet.Watch.Tests;

[TestClass]
public sealed class WatchScopeTests
{
    [TestMethod]
    [DataRow("App/Scripts/new.civet", true)]
    [DataRow("App/Scripts/moved away", true)]
    [DataRow("App/.config/civetconfig.json", true)]
    [DataRow("App/obj/project.json", true)]
    [DataRow("Shared/other.civet", true)]
    [DataRow("civetconfig.yaml", true)]
    [DataRow("App/Scripts/logo.png", true)]
    [DataRow("App/node_modules/used/index.js", true)]
    [DataRow("App/node_modules/used", true)]
    [DataRow("node_modules/b/lib/index.js", true)]
    [DataRow("node_modules/c/index.js", false)]
    [DataRow("notes.json", false)]
    [DataRow("App/app.db", false)]
    [DataRow("App/obj/civet.watch/js/a.js", false)]
    [DataRow("App/dist/a.js", false)]
    [DataRow("App/node_modules/a/a.civet", false)]
    [DataRow("App/.git/a.json", false)]
    public void OnlyAPossibleInputWakesTheBuild(string path, bool concerns)
    {
        using var folder = new TempFolder();

        Assert.AreEqual(concerns, Scope(folder).Concerns(folder[path]));
    }

    [TestMethod]
    public void LinkedSourcesAndConfigsAboveAreWatched()
    {
        using var folder = new TempFolder();

        CollectionAssert.AreEquivalent(new[] { folder["App"], folder["Shared"] }, Scope(folder).Trees.ToList());
        Assert.AreEqual(folder.Root, Scope(folder).Folders.Single());
        Assert.AreEqual(folder["node_modules"], Scope(folder).OuterTrees.Single());
    }

    [TestMethod]
    public void AnyPackageWakesAProjectThatHasErrors()
    {
        using var folder = new TempFolder();

        Assert.IsFalse(Scope(folder).Concerns(folder["App/node_modules/new/index.js"]));
        Assert.IsTrue(Scope(folder, hasErrors: true).Concerns(folder["App/node_modules/new/index.js"]));
    }

    [TestMethod]
    public void OnlyANewSourceCallsForMSBuild()
    {
        using var folder = new TempFolder();
        foreach (var file in (string[])["Scripts/moved away/a.civet", "Scripts/new.civet", "Scripts/.#new.civet", "civet.config.civet", "obj/a.ts", "dist/a.ts", "x/node_modules/a.ts"])
            folder.Write("App/" + file, "");

        Assert.AreEqual(folder["App/Scripts/new.civet"], Scope(folder).FindUnlistedSources().Single());
    }

    private static WatchScope Scope(TempFolder folder, bool hasErrors = false) => new(
        new()
        {
            ProjectFile = folder["App/App.csproj"],
            IntermediateDirectory = folder["App/obj/civet"],
            OutDirectory = folder["App/dist"],
            Sources = [new(folder["App/Scripts/moved away/a.civet"]), new(folder["Shared/b.civet"])],
        },
        [folder["App/obj/project.json"], folder["civetconfig.json"]],
        [folder["App/node_modules/used/index.js"], folder["App/Scripts/new.civet"], folder["node_modules/a/index.js"], folder["node_modules/b/lib/index.js"]])
    { AwaitsPackages = hasErrors };
}
