using System.Text.Json.Nodes;
using Civet.Core.Watch;

namespace Civet.Watch.Tests;

[TestClass]
public sealed class DevRuntimeConfigTests
{
    [TestMethod]
    [DataRow("""{ "runtimeOptions": { "additionalProbingPaths": ["packages"] } }""")]
    [DataRow("""{ "runtimeOptions": { "configProperties": { "Other": true } } }""")]
    public void OtherSettingsOutliveOurs(string text)
    {
        using var folder = new TempFolder();
        var path = folder.Write("dev.json", text);

        Assert.IsNull(DevRuntimeConfig.Attach(path, "old.dll", "session.json"));
        Assert.IsNull(DevRuntimeConfig.Attach(path, "new \"é\".dll", "session.json"));
        Assert.AreEqual("new \"é\".dll", (string?)JsonNode.Parse(folder.Read("dev.json"))!["runtimeOptions"]!["configProperties"]!["STARTUP_HOOKS"]);
        DevRuntimeConfig.Detach(path);

        Assert.IsTrue(JsonNode.DeepEquals(JsonNode.Parse(text), JsonNode.Parse(folder.Read("dev.json"))), folder.Read("dev.json"));
    }

    [TestMethod]
    [DataRow("""{ "runtimeOptions": { "configProperties": { "STARTUP_HOOKS": "theirs.dll" } } }""")]
    [DataRow("""{ "runtimeOptions": 1 }""")]
    [DataRow("{ broken")]
    public void AFileThatCannotTakeOurSettingsIsReportedAndLeftAlone(string text)
    {
        using var folder = new TempFolder();
        var path = folder.Write("dev.json", text);

        Assert.AreEqual("CVT5001", DevRuntimeConfig.Attach(path, "hook.dll", "session.json")?.Code);
        DevRuntimeConfig.Detach(path);

        Assert.AreEqual(text, folder.Read("dev.json"));
    }
}
