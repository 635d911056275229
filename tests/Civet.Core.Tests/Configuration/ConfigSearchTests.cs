using System.Text.Json;
using Civet.Core.Configuration;
using Civet.Core.Tests.Support;
using CsCheck;

namespace Civet.Core.Tests.Configuration;

[TestClass]
public sealed class ConfigSearchTests
{
    private const string AskReference = """
        const { findConfig } = require('@danielx/civet/config')
        const folders = JSON.parse(require('fs').readFileSync(0, 'utf8'))
        Promise.all(folders.map(folder => findConfig(folder))).then(found => console.log(JSON.stringify(found)))
        """;

    private static readonly string[] Levels = ["", "a", "a/b", "a/b/c"];

    private static readonly Gen<string> Entry = Gen.Select(
        Gen.OneOfConst(Levels),
        Gen.OneOfConst("", "", "", "", "", ".config", ".config/.config", "config"),
        Gen.OneOfConst("", ".", ".", ".."),
        Gen.OneOfConst("🐈", "civetconfig", "civet.config", "package", "civet", "CivetConfig"),
        Gen.OneOfConst(".civet", ".js", ".yaml", ".yml", ".json", ".mjs", ".json/is-a-folder"),
        (level, folder, dot, stem, extension) => Path.Combine(level, folder, dot + stem + extension));

    [TestMethod]
    public void FindsWhatTheReferenceFindsInGeneratedTrees()
    {
        using var temp = new TempFolder();
        var random = new PCG(1, 2026);
        var folders = new List<string>();
        for (var tree = 0; tree < 150; tree++)
        {
            var entries = Entry.Array[0, tree].Generate(random, null, out _);
            foreach (var entry in entries.DistinctBy(entry => entry.Replace("/is-a-folder", ""), StringComparer.OrdinalIgnoreCase))
                temp.Write($"{tree}/{entry}", "{}");
            folders.AddRange(Levels.Select(level => Directory.CreateDirectory(temp[Path.Combine($"{tree}", level)]).FullName));
        }

        var answer = new Command(Checkout.ReferenceProject, "node", "-e", AskReference) { Input = JsonSerializer.SerializeToUtf8Bytes(folders) }.Run();
        var expected = JsonSerializer.Deserialize<string?[]>(answer.Succeeded())!;

        var finder = new ConfigFinder();
        foreach (var (folder, config) in folders.Zip(expected))
            Assert.AreEqual(config, finder.FindUpward(folder).FirstOrDefault(), folder);
        Assert.IsGreaterThan(30, expected.Select(Path.GetFileName).Distinct().Count(), "The trees should let nearly every name win.");
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void FollowsLinksAndSkipsBrokenOnes()
    {
        using var temp = new TempFolder();
        File.CreateSymbolicLink(temp["🐈.json"], temp["missing.json"]);
        File.CreateSymbolicLink(temp["civetconfig.json"], temp.Write("shared.json", "{}"));

        Assert.AreEqual(temp["civetconfig.json"], new ConfigFinder().FindUpward(temp.Root).First());
    }
}
