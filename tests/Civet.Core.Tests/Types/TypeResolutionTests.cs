using Civet.Core.Build;
using Civet.Core.Tests.Support;

namespace Civet.Core.Tests.Types;

/// <summary>An import that did not resolve could pass for <c>any</c>, so each test misuses what it imports and expects the error.</summary>
[TestClass]
public sealed class TypeResolutionTests : CheckedProjectTest
{
    [TestMethod]
    [DataRow(0)]
    [DataRow(5)]
    public void CivetAndTypeScriptImportEachOtherInEveryForm(int installedVersion)
    {
        if (installedVersion > 0)
            NpmPackages.CopyTypeScriptTo(Project.Files["node_modules"], installedVersion);
        Configure("""{ "compilerOptions": { "strict": true, "baseUrl": ".", "paths": { "@/*": ["Scripts/*"] } } }""");
        foreach (var file in (string[])["Scripts/c.civet", "Scripts/t.ts", "Scripts/dir/index.civet", "Scripts/c#.civet", "Pages/P.cshtml.civet", "wwwroot/w.civet"])
            Write(file, "export const n = 1\nexport default 2");
        string[] specifiers = ["./c", "./c.civet", "./c.js", "./t", "./t.ts", "./t.js", "./dir", "./c#", "../Pages/P.cshtml.civet", "../wwwroot/w", "@/c", "@/c.civet", "@/t", "@/dir"];
        string Importer(string folder) => string.Concat(specifiers.Select((specifier, i) =>
            $"import d{i}, {{ n as n{i} }} from '{(specifier[0] == '.' ? folder : "")}{specifier}';\nexport const x{i}: string[] = [n{i}, d{i}];\n"));
        Write("Scripts/one.civet", Importer(""));
        Write("Scripts/two.ts", Importer(""));
        Write("tests/three.ts", Importer("../Scripts/"));

        var found = Project.Build().Diagnostics;

        Assert.AreEqual("TS2322", string.Join(' ', found.Select(error => error.Code).Distinct()), string.Join('\n', found));
        Assert.HasCount(3 * 2 * specifiers.Length, found);
        Assert.DoesNotContain("@/", Project.JavaScript("js/one.js") + Project.JavaScript("js/two.js"));
    }

    [TestMethod]
    public void AClassIsTheSameTypeByEveryRoute()
    {
        Configure("{}");
        Write("Scripts/secret.ts", "export class Secret { #hidden = 1 }");
        Write("Scripts/make.civet", "{ Secret } from ./secret\nexport make := => new Secret");
        Write("tests/use.ts", "import { Secret } from '../Scripts/secret'; import { make } from '../Scripts/make.civet';\nconst a: Secret = make();\nconst b: string = make();");

        Assert.AreEqual("tests/use.ts(3,7) TS2322", Errors());
    }

    [TestMethod]
    [DataRow("node_modules", "obj/civet")]
    [DataRow("Scripts/node_modules", "obj/civet")]
    [DataRow("node_modules", null)]
    public void PackagesAndTheirTypesResolveWhereverTheOutputsGo(string packages, string? intermediate)
    {
        using var elsewhere = new TempFolder();
        Project.Settings = Project.Settings with { IntermediateDirectory = intermediate is null ? elsewhere["obj"] : Project.Files[intermediate], Externals = ["typed", "plain"] };
        Write($"{packages}/typed/package.json", """{ "exports": { "./sub": { "types": "./dist/sub.d.ts" } } }""");
        Write($"{packages}/typed/dist/sub.d.ts", "export const a: number;");
        Write($"{packages}/plain/index.js", "");
        Write($"{packages}/@types/plain/index.d.ts", "export const b: number;");
        Write("node_modules/@types/globals/index.d.ts", "declare const c: number;");
        Write("Scripts/a.civet", "{ a } from typed/sub\n{ b } from plain\na.x\nb.x\nc.x\ntype { D } from nowhere");

        Assert.AreEqual("Scripts/a.civet(3,3) TS2339, Scripts/a.civet(4,3) TS2339, Scripts/a.civet(5,3) TS2339, Scripts/a.civet(6,17) TS2307", Errors());

        Assert.IsEmpty(IntermediateFolder.Clean(Project.Settings.ProjectFile, Project.Settings.IntermediateDirectory, null));
        Assert.IsFalse(Directory.Exists(Project.Settings.IntermediateDirectory));
        Assert.IsTrue(File.Exists(Project.Files[$"{packages}/plain/index.js"]));
    }

    [TestMethod]
    public void WhatOnlyTheBrowserResolvesIsUntypedUnlessItIsDeclared()
    {
        Project.Settings = Project.Settings with { Externals = ["lit"] };
        Write("wwwroot/lib/plain.js", "export const a = 1");
        Write("Scripts/urls.d.ts", "declare module '*/typed.js' { export const f: number }");
        Write("Scripts/a.civet", """
            { a } from ../wwwroot/lib/plain.js
            { b } from ../_content/Lib/b.js
            { c } from "https://example.com/c.js"
            { d } from lit/html.js
            import "/e.js"
            { f } from ../_content/Lib/typed.js
            console.log a.x, b.x, c.x, d.x, f.x
            """);

        Assert.AreEqual("Scripts/a.civet(7,35) TS2339", Errors());
    }

    [TestMethod]
    public void AReferenceCommentFindsItsFile()
    {
        Write("typings/legacy.d.ts", "declare const legacy: number");
        Write("Scripts/a.civet", "/// <reference path=\"../typings/legacy.d.ts\" />\nlegacy.x");

        Assert.AreEqual("Scripts/a.civet(2,8) TS2339", Errors());
    }

    [TestMethod]
    public void TypesAboveTheProjectAreFound()
    {
        Project.Settings = Project.Settings with { ProjectFile = Project.Files["src/App/App.csproj"], IntermediateDirectory = Project.Files["src/App/obj"] };
        Write("types/count.d.ts", "export type Count = number");
        Write("src/App/Scripts/a.civet", "type { Count } from ../../../types/count\ncount: Count := 'many'");

        Assert.AreEqual("src/App/Scripts/a.civet(2,1) TS2322", Errors());
    }

    [TestMethod]
    public void ALinkedFileIsCheckedWhereItIsAndFoundWhereItIsLinked()
    {
        using var shared = new TempFolder();
        var linked = shared.Write("util.civet", $"export n := 1\n{Mistake}");
        Write("Scripts/a.civet", "{ n } from ./shared/util\nn.x");
        using var builder = new ProjectBuilder();
        var settings = Project.WithSources();

        var found = builder.Build(settings with { Sources = [.. settings.Sources, new(linked, "Scripts/shared/util.civet")] }).Diagnostics;

        CollectionAssert.AreEquivalent(new[] { (linked, 2, "TS2322"), (Project.Files["Scripts/a.civet"], 2, "TS2339") }, found.Select(error => (error.File, error.Line, error.Code)).ToArray());
    }
}
