using System.Runtime.Versioning;
using Civet.Core.Build;
using Civet.Core.Tests.Build;
using Civet.Core.Tests.Support;

namespace Civet.Core.Tests.Types;

[TestClass]
public sealed class IncrementalCheckTests : CheckedProjectTest
{
    private const string Config = """{ "compilerOptions": { "skipLibCheck": true, "lib": ["es2022"] } }""";

    [TestMethod]
    [DataRow("Scripts/b.civet", "export b := 'b'")]
    [DataRow("Scripts/t.ts", "export const t = 't'")]
    [DataRow("types/model.d.ts", "export type Model = string")]
    [DataRow("types/model.ts", "export type Model = string")]
    [DataRow("types/added.ts", "export const added: number = ''")]
    [DataRow("types/globals.d.ts", "declare const ambient: string")]
    [DataRow("node_modules/pkg/index.d.ts", "export type Count = string | null")]
    [DataRow("node_modules/pkg/package.json", """{ "types": "other.d.ts" }""")]
    [DataRow("Scripts/node_modules/pkg/index.d.ts", "export type Count = string")]
    [DataRow("node_modules/@types/added/index.d.ts", "interface Math { tau: 6 }")]
    [DataRow("tsconfig.json", """{ "compilerOptions": { "skipLibCheck": true, "lib": ["es2022"], "noUnusedLocals": true } }""")]
    public void TheCheckIsSkippedUntilSomethingThatItReadsChanges(string file, string text)
    {
        Configure(Config);
        Write("Scripts/b.civet", "export b := 1");
        Write("Scripts/t.ts", "export const t = 1");
        Write("types/model.d.ts", "export type Model = number");
        Write("types/globals.d.ts", "declare const ambient: number");
        Write("node_modules/pkg/index.d.ts", "export type Count = number");
        Write("node_modules/pkg/other.d.ts", "export type Count = string");
        Write("Scripts/a.civet", """
            { b } from ./b.civet
            { t } from ./t
            type { Model } from ../types/model
            type { Count } from pkg
            all: [number, number, number, Model, Count] := [b, t, ambient, 1, 1]
            // @ts-expect-error
            Math.tau
            """);
        Assert.AreEqual("", Project.Diagnose());
        var times = WriteTimes();
        Assert.IsFalse(RanTypeScript(Project.Build()));
        Assert.AreEqual(times, WriteTimes());
        Write("bin/App.dll", "");
        Write("wwwroot/site.css", "");
        Assert.IsFalse(RanTypeScript(Project.Build()));

        var existed = File.Exists(Project.Files[file]) ? Project.Files.Read(file) : null;
        Write(file, text);
        Assert.MatchesRegex(@"^\S+ TS\d+$", Errors());

        if (existed is null)
            AtomicFile.Delete(Project.Files.Root, file);
        else
            Write(file, existed);
        Assert.AreEqual("", Project.Diagnose());
    }

    [TestMethod]
    public void AMissingFileIsLookedForAgain()
    {
        Configure("""{ "compilerOptions": { "lib": ["es2022"], "paths": { "model": ["./types/model"] } }, "include": ["Scripts"] }""");
        Write("Scripts/a.civet", "export type { Model } from model");
        Assert.AreEqual("Scripts/a.civet(1,28) TS2307", Errors());

        Write("types/model.d.ts", "export type Model = number");
        Assert.AreEqual("", Errors());
    }

    [TestMethod]
    public void TypeScriptKeepsItsOwnStateAcrossEditsAndSurvivesItsDamage()
    {
        Configure(Config);
        Write("Scripts/a.civet", Mistake);
        Project.Build();
        var state = Project.Files.List().Single(file => file.EndsWith(".tsbuildinfo", StringComparison.Ordinal));
        Assert.Contains("2322", Project.Files.Read(state));

        Write("Scripts/b.civet", Mistake);
        Assert.AreEqual("Scripts/a.civet(1,1) TS2322, Scripts/b.civet(1,1) TS2322", Errors());

        Write(state, "{\"version\":");
        Write("obj/civet/check.state", "damaged");
        File.Move(Project.Files["Scripts/a.civet"], Project.Files["Scripts/c.civet"]);
        Assert.AreEqual("Scripts/b.civet(1,1) TS2322, Scripts/c.civet(1,1) TS2322", Errors());

        Change(types => types with { Check = false });
        Assert.AreEqual("", Errors());
        Assert.IsEmpty(Project.Files.List().Where(file => file.Contains("check")));
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    [UnsupportedOSPlatform("windows")]
    public async Task TheCheckAndEsbuildRunSideBySide()
    {
        // Each tool waits for the other to have started, so neither order of running one after the other would end.
        string Waiting(string name, string other, string program) =>
            Write(name, $"#!/bin/sh\ntouch '{Project.Files[name + ".started"]}'\nuntil [ -e '{Project.Files[other + ".started"]}' ]; do sleep 0.05; done\nexec '{program}' \"$@\"");
        Core.Tools.PackagedProgram.AllowExecution(TestProject.DownloadedTsc.Path);
        Project.Settings = Project.Settings with { Esbuild = Project.Settings.Esbuild! with { Path = Waiting("esbuild", "tsc", InstalledEsbuild.Path) } };
        Change(types => types with { Downloaded = TestProject.DownloadedTsc with { Path = Waiting("tsc", "esbuild", TestProject.DownloadedTsc.Path) } });
        Write("Scripts/a.civet", Mistake);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));

        var result = await Task.Run(() => Project.Build(patience.Token));

        Assert.AreEqual("TS2322", result.Diagnostics.Single().Code);
        Assert.Contains("\"text\"", Project.JavaScript("js/a.js"));
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    [UnsupportedOSPlatform("windows")]
    public async Task CancellingEndsTheCheckAndTheNextBuildChecksAgain()
    {
        Write("Scripts/a.civet", Mistake);
        Change(types => types with { Downloaded = TestProject.DownloadedTsc with { Path = Write("tsc", $"#!/bin/sh\ntouch '{Project.Files["started"]}'\nexec sleep 600") } });
        using var cancellation = new CancellationTokenSource();
        var build = Task.Run(() => Project.Build(cancellation.Token));
        SpinWait.SpinUntil(() => build.IsCompleted || File.Exists(Project.Files["started"]));

        await cancellation.CancelAsync();

        await Assert.ThrowsAsync<OperationCanceledException>(() => build.WaitAsync(TimeSpan.FromMinutes(2)));
        Change(types => types with { Downloaded = TestProject.DownloadedTsc });
        Assert.AreEqual("Scripts/a.civet(1,1) TS2322", Errors());
    }

    private string WriteTimes() => string.Join('\n', Project.Files.List("obj").Select(file => $"{file} {File.GetLastWriteTimeUtc(Project.Files["obj/" + file]).Ticks}"));
}
