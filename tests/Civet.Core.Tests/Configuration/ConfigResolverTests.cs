using Civet.Core.Configuration;
using Civet.Core.Tests.Support;

namespace Civet.Core.Tests.Configuration;

[TestClass]
public sealed class ConfigResolverTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public ConfigResolverTests() => _temp.Write("civetconfig.json", """{ "parseOptions": { "tab": 2, "objectIs": true, "react": true } }""");

    public void Dispose() => _temp.Dispose();

    [TestMethod]
    public void ItemBeatsProjectBeatsConfig()
    {
        using var resolver = new ConfigResolver(new() { ParseOptions = "tab=4 -object-is" });

        Assert.AreEqual("""{"react":true,"objectIs":false,"tab":8}""", resolver.Resolve(_temp["a.civet"], "tab=8").ParseOptions.ToJson());
    }

    [TestMethod]
    public void NearestConfigAppliesAloneAndIsNotedOnce()
    {
        var inner = _temp.Write("sub/🐈.json", """{ "parseOptions": { "solid": true } }""");
        using var resolver = new ConfigResolver(new());

        Assert.AreEqual("""{"solid":true}""", resolver.Resolve(_temp["sub/deep/a.civet"]).ParseOptions.ToJson());
        Assert.AreEqual(inner, resolver.Resolve(_temp["sub/b.civet"]).ConfigPath);
        Assert.AreEqual($"Using the Civet config {inner}.", resolver.Notes.Single());
    }

    [TestMethod]
    public void PackageManifestThatHidesAConfigIsNoted()
    {
        var manifest = _temp.Write("packages/app/package.json", """{ "name": "app" }""");
        _temp.Write("packages/package.json", "{}");
        using var resolver = new ConfigResolver(new());

        Assert.AreEqual("{}", resolver.Resolve(_temp["packages/app/a.civet"]).ParseOptions.ToJson());
        Assert.StartsWith($"{manifest} has no \"civetConfig\" and hides {_temp["civetconfig.json"]}", resolver.Notes.Single());
    }

    [TestMethod]
    public void ConfigFileReplacesTheSearch()
    {
        using var named = new ConfigResolver(new() { ConfigFile = _temp.Write("other.mjs", "export default { threads: 5 }") });
        using var none = new ConfigResolver(new() { ConfigFile = "None" });
        using var missing = new ConfigResolver(new() { ConfigFile = _temp["missing.json"] });

        Assert.AreEqual(5, named.Resolve(_temp["a.civet"]).Threads);
        Assert.AreEqual("{}", none.Resolve(_temp["a.civet"]).ParseOptions.ToJson());
        Assert.IsFalse(missing.Resolve(_temp["a.civet"]).Success);
        Assert.AreEqual("CVT3101", missing.Diagnostics.Single().Code);
    }

    [TestMethod]
    [DataRow("tab=wide", false, "app.csproj: error CVT3104: The option 'tab' takes a whole number.")]
    [DataRow("cofeeCompat", true, "app.csproj: warning CVT3105: 'cofeeCompat' is not an option and has no effect. Did you mean 'coffeeCompat'?")]
    [DataRow("comptime", true, "app.csproj: warning CVT3106")]
    public void BadDirectiveTextIsReportedOnce(string directive, bool success, string expected)
    {
        using var resolver = new ConfigResolver(new() { ParseOptions = directive, ProjectFile = "app.csproj" });

        Assert.AreEqual(success, resolver.Resolve(_temp["a.civet"]).Success);
        Assert.AreEqual(success, resolver.Resolve(_temp["b.civet"]).Success);
        Assert.StartsWith(expected, resolver.Diagnostics.Single().ToString());
    }

    [TestMethod]
    public void CodeConfigRunsAgainOnlyAfterItOrTheCacheChanges()
    {
        const string Config = "export default { threads: Math.floor(Math.random() * 2e9) }";
        var cache = _temp["obj/configs.cache"];
        int? Build()
        {
            using var resolver = new ConfigResolver(new() { CacheFile = cache });
            return resolver.Resolve(_temp["a.civet"]).Threads;
        }

        Build();
        Assert.IsFalse(File.Exists(cache), "JSON needs no cache.");

        _temp.Write("civetconfig.js", Config);
        var first = Build();
        File.SetLastWriteTimeUtc(cache, DateTime.UnixEpoch);
        Assert.AreEqual(first, Build());
        Assert.AreEqual(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(cache));

        File.WriteAllText(cache, File.ReadAllText(cache).Replace($"{first}", "7"));
        Assert.AreNotEqual(7, Build());

        _temp.Write("civetconfig.js", "export default { threads: 3 }");
        Assert.AreEqual(3, Build());
    }

    [TestMethod]
    [DataRow(3, 4, "5", 3)]
    [DataRow(null, 4, "5", 4)]
    [DataRow(null, null, "5", 5)]
    [DataRow(0, 4, "5", 1)]
    [DataRow(null, null, "many", null)]
    public void ThreadsComeFromTheProjectThenTheConfigThenTheEnvironment(int? project, int? config, string variable, int? expected) =>
        Assert.AreEqual(expected ?? Environment.ProcessorCount, ThreadCount.Choose(project, config, variable));
}
