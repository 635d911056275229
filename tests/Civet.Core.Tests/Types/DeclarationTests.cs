using Civet.Core.Build;
using Civet.Core.Tests.Support;

namespace Civet.Core.Tests.Types;

[TestClass]
public sealed class DeclarationTests : CheckedProjectTest
{
    public DeclarationTests()
    {
        Change(types => types with { EmitDeclarations = true });
        Project.Settings = Project.Settings with { OutDirectory = Project.Files["out"], SourceMap = false };
        Configure("""{ "compilerOptions": { "lib": ["es2022"], "paths": { "@/*": ["./Scripts/*"] } } }""");
        Write("Scripts/a/index.civet", "export class Shape\n  sides = 3\nexport default (n: number) => n");
        Write("Scripts/b/index.civet", "{ Shape } from @/a/index.civet\n{ Unit } from ../unit.ts\nexport shape := => new Shape\nexport unit := => new Unit");
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(5)]
    public void PlainTscAcceptsThemAndFindsEveryType(int installedVersion)
    {
        if (installedVersion > 0)
            NpmPackages.CopyTypeScriptTo(Project.Files["node_modules"], installedVersion);
        Write("Scripts/unit.ts", "import { shape } from './b';\nexport class Unit { name = 'cm' }\nexport const inferred = () => shape();");
        Write("Scripts/known.d.ts", "export type Known = 'known'");
        Write("types/model.ts", "export type Model = { id: number }");
        Write("Pages/P.cshtml.civet", """
            { shape, unit } from ../Scripts/b
            export type { Model } from ../types/model.ts
            export type { Known } from ../Scripts/known
            export { default as same } from ../Scripts/a
            export inferred := [shape(), unit()] as const
            """);

        Assert.AreEqual("", Project.Diagnose());

        Assert.AreEqual("Pages/P.cshtml.d.ts js/a/index.d.ts js/b/index.d.ts js/known.d.ts js/unit.d.ts", Declarations("out"));
        Write("use.ts", """
            import { inferred, same, type Known, type Model } from './out/Pages/P.cshtml.js';
            import { inferred as fromTypeScript } from './out/js/unit.js';
            type Exactly<A, B> = 0 extends 1 & A ? false : A extends B ? true : false;
            const values = [inferred[0].sides, inferred[1].name, same(1), fromTypeScript().sides] as const;
            export const checks: [Exactly<(typeof values)[number], number | string>, Exactly<Known, 'known'>, Exactly<Model['id'], number>] = [true, true, true];
            """);
        Directory.Delete(Project.Files["obj"], recursive: true);
        Directory.Delete(Project.Files["Scripts"], recursive: true);
        new Command(Project.Files.Root, "node", Path.Combine(NpmPackages.FolderOf("typescript-5"), "lib", "tsc.js"), "--strict", "--noEmit", "--lib", "es2022", "--module", "nodenext", "use.ts").Run().Succeeded();
    }

    [TestMethod]
    public void TheyFollowTheSourcesAndTheSettings()
    {
        Write("Scripts/unit.ts", "export class Unit {}");
        Assert.AreEqual("", Project.Diagnose());
        Assert.IsFalse(RanTypeScript(Project.Build()));

        File.Delete(Project.Files["obj/civet/types/js/unit.d.ts"]);
        File.Delete(Project.Files["out/js/a/index.d.ts"]);
        Write("Scripts/gone.civet", "export gone := 1");
        Project.Build();
        File.Delete(Project.Files["Scripts/gone.civet"]);
        Project.Build();
        File.Delete(Project.Files["obj/civet/types/js/unit.d.ts"]);
        Assert.HasCount(3, Project.Build().Declarations);
        Assert.AreEqual("js/a/index.d.ts js/b/index.d.ts js/unit.d.ts", Declarations("out"));
        Assert.AreEqual("types/js/a/index.d.ts types/js/b/index.d.ts types/js/unit.d.ts", Declarations("obj/civet"));

        Change(types => types with { EmitDeclarations = false });
        Project.Build();
        Assert.AreEqual("", Declarations("."));
    }

    [TestMethod]
    public void TheyAreWrittenWithoutACheckAndCleanRemovesThem()
    {
        Change(types => types with { Check = false });
        Write("Scripts/unit.ts", "export class Unit { wrong: number = 'text' }");

        Assert.AreEqual("", Project.Diagnose());
        Assert.Contains("wrong: number", Project.Files.Read("out/js/unit.d.ts"));

        Assert.IsEmpty(IntermediateFolder.Clean(Project.Settings.ProjectFile, Project.Settings.IntermediateDirectory, Project.Settings.OutDirectory));
        Assert.IsEmpty(Project.Files.List().Where(Build.TestProject.IsOutput));
    }

    private string Declarations(string folder) => string.Join(' ', Project.Files.List(folder).Where(file => file.EndsWith(".d.ts", StringComparison.Ordinal)));
}
