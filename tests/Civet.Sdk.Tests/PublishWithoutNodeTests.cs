using System.Security;
using System.Text.RegularExpressions;

namespace Civet.Sdk.Tests;

[TestClass]
public sealed partial class PublishWithoutNodeTests
{
    [TestMethod]
    public async Task OnePublishFromOnlyThePackageServesTheAppAndAllItImports()
    {
        using var workspace = new Workspace();
        workspace.Write("nuget.config", $"""<configuration><packageSources><clear /><add key="civet" value="{SecurityElement.Escape(PackedSdk.Feed)}" /></packageSources></configuration>""");
        workspace.Variables["NUGET_PACKAGES"] = workspace["empty cache"];
        // Not Node, nor even dotnet.
        workspace.Variables["PATH"] = Directory.CreateDirectory(workspace["empty path"]).FullName;
        workspace.WriteProject("App");
        workspace.Write("App/Scripts/app.civet", """
            import { greet } from "./lib/greet.civet"
            export * from "./lib"
            console.log(greet("world"), await import("./late"))
            """);
        workspace.Write("App/Scripts/lib/greet.civet", """
            import { shout } from "../shout.ts"
            export greet := (name: string) => shout(`hello ${name}`)
            """);
        workspace.Write("App/Scripts/lib/index.civet", "export index := 1");
        workspace.Write("App/Scripts/late.civet", "export late := 2");
        workspace.Write("App/Scripts/shout.ts", """
            import { late } from "./late.civet";
            export const shout = (text: string): string => text.toUpperCase() + late;
            """);

        var log = workspace.Dotnet("publish", "App", "-o", "out").Succeeded();

        Assert.AreEqual("", log.Diagnostics());
        using var app = await workspace.RunPublishedAsync("out/App.dll");
        var reached = new List<Uri> { new(app.Address + "js/app.js") };
        for (var i = 0; i < reached.Count; i++)
        {
            var code = await app.GetAsync(reached[i].AbsolutePath);
            Assert.DoesNotContain(": string", code);
            reached.AddRange(RelativeImport().Matches(code).Select(match => new Uri(reached[i], match.Groups[1].Value)).Except(reached).ToList());
        }
        Assert.AreEqual("/js/app.js /js/late.js /js/lib/greet.js /js/lib/index.js /js/shout.js", string.Join(' ', reached.Select(url => url.AbsolutePath).Order(StringComparer.Ordinal)));
    }

    [GeneratedRegex("\"(\\.\\.?/[^\"]+)\"")]
    private static partial Regex RelativeImport();
}
