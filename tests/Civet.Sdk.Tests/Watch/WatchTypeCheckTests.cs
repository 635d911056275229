using System.Text.Json;
using Microsoft.Playwright;

namespace Civet.Sdk.Tests.Watch;

[TestClass]
public sealed class WatchTypeCheckTests
{
    [TestMethod]
    public async Task TypeErrorsFollowInTheTerminalWithoutHoldingUpTheReload()
    {
        using var workspace = new Workspace();
        WatchedSite.Write(workspace);
        workspace.Write("App/tsconfig.json", """{ "compilerOptions": { "skipLibCheck": true, "lib": ["es2022", "dom"] } }""");
        workspace.Write("types/count.d.ts", "export type Count = number");
        workspace.Write("App/Scripts/first.civet", "type { Count } from ../../types/count\nexport count: Count := 1");
        // The real TypeScript, which waits for as long as a file exists.
        var gate = workspace["gate"];
        workspace.Write("App/node_modules/typescript/package.json", """{ "version": "5.0.4" }""");
        workspace.Write("App/node_modules/typescript/lib/tsc.js", $$"""
            while (require("fs").existsSync({{JsonSerializer.Serialize(gate)}})) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
            require({{JsonSerializer.Serialize(Path.Combine(NpmPackages.FolderOf("typescript-5"), "lib", "tsc.js"))}});
            """);
        using var watch = new DotnetWatch(workspace, "App");
        await watch.WaitUntilWatchingAsync();
        await using var browser = await Browser.OpenAsync(watch.Address);
        await browser.ExpectAsync("#text", "word typed chart");
        watch.Mark();

        File.WriteAllText(gate, "");
        foreach (var word in (string[])["one", "two"])
        {
            workspace.Write("App/Scripts/word.civet", $"// {word}\nexport word: number := '{word}'");
            await browser.ExpectAsync("#text", $"{word} typed chart");
        }
        Assert.DoesNotContain("TS2322", watch.Recent);

        File.Delete(gate);
        await watch.ExpectAsync("civet: 1 type error.");
        Assert.Contains("word.civet(2,8): error TS2322: Type 'string' is not assignable to type 'number'.\n2 | export word: number := 'two'", watch.Recent);
        Assert.DoesNotContain("'one'", watch.Recent);
        Assert.AreEqual(0, await browser.Page.GetByRole(AriaRole.Alertdialog).CountAsync());

        workspace.Write("App/Scripts/word.civet", "export word := 'three'");
        await watch.ExpectAsync("civet: The type errors are fixed.");

        // Only tsc reads this file, and it is outside the project.
        workspace.Write("types/count.d.ts", "export type Count = string");
        await watch.ExpectAsync("first.civet(2,8): error TS2322");
    }
}
