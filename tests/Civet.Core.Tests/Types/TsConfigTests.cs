using System.Text;
using Civet.Core.Tests.Support;

namespace Civet.Core.Tests.Types;

[TestClass]
public sealed class TsConfigTests : CheckedProjectTest
{
    [TestMethod]
    [DataRow("\"./config/base\"", "config/base.json")]
    [DataRow("[\"./loose.json\", \".\\\\config\\\\base.json\"]", "config/base.json")]
    [DataRow("\"@scope/rules\"", "node_modules/@scope/rules/tsconfig.json")]
    [DataRow("\"@scope/rules/web.json\"", "node_modules/@scope/rules/web.json")]
    [DataRow("\"@scope/rules/web\"", "node_modules/@scope/rules/dist/web.json")]
    public void WhatItExtendsAppliesToTheCheckAndToTheJavaScript(string extends, string baseFile)
    {
        Write("loose.json", """{ "compilerOptions": { "noUnusedLocals": false } }""");
        Write("node_modules/@scope/rules/package.json", """{ "exports": { "./web": { "default": "./dist/web.json" } } }""");
        Write(baseFile, """{ "compilerOptions": { "noUnusedLocals": true, "noUnusedParameters": true, "strict": false, "jsx": "react", "jsxFactory": "h" } }""");
        Configure($$"""
            // Ours.
            { "extends": {{extends}}, /* and */ "compilerOptions": { "noUnusedParameters": null, }, }
            """);
        Write("Scripts/a.civet", "declare const h: any\nunused := 1\nexport view := (idle) => <p/>");

        Assert.AreEqual("Scripts/a.civet(2,1) TS6133", Errors());
        Assert.Contains(" h(\"p\"", Project.JavaScript("js/a.js"));

        Write(baseFile, """{ "compilerOptions": { "strict": false, "jsx": "react", "jsxFactory": "make" } }""");
        Assert.Contains("'make'", Project.Diagnose());
        Assert.Contains(" make(\"p\"", Project.JavaScript("js/a.js"));
    }

    [TestMethod]
    [DataRow("", "Pages/p Scripts/a Scripts/old/b Scripts/t tools/x")]
    [DataRow("\"include\": [\"Scripts\"]", "Scripts/a Scripts/old/b Scripts/t")]
    [DataRow("\"include\": [\"Scripts/*.ts\"]", "Scripts/a Scripts/t")]
    [DataRow("\"include\": [\"**/?.civet\"], \"exclude\": [\"**/old\"]", "Pages/p Scripts/a")]
    [DataRow("\"include\": [\"${configDir}/**/*\"], \"exclude\": [\"Scripts/old/*.civet\", \"tools\", \"Scripts/t.ts\"]", "Pages/p Scripts/a")]
    [DataRow("\"files\": [\"Scripts/a.civet\", \"tools/x.ts\"]", "Scripts/a tools/x")]
    [DataRow("\"include\": [\"tools\"]", "Pages/p Scripts/a Scripts/old/b tools/x")]
    public void FilesIncludeAndExcludeChooseWhatIsChecked(string selection, string expected)
    {
        Configure($"{{ {selection} }}");
        foreach (var file in (string[])["Pages/p.civet", "Scripts/a.civet", "Scripts/old/b.civet", "Scripts/t.ts", "tools/x.ts", "bin/y.ts", "node_modules/z/index.ts", ".cache/z.ts"])
            Write(file, "export const wrong: number = 'text'");

        Assert.AreEqual(expected, string.Join(' ', Errors().Split(", ").Select(error => error.Split('.')[0])));
    }

    [TestMethod]
    public void TypesChoosesTheGlobals()
    {
        Write("node_modules/@types/one/index.d.ts", "declare const one: number");
        Write("node_modules/@types/two/index.d.ts", "declare const two: number");
        Write("typings/three.d.ts", "declare const three: number");
        Write("Scripts/a.civet", "console.log one, two, three");
        Configure("""{ "compilerOptions": { "types": ["one", "./typings/three"] }, "include": ["Scripts"] }""");

        Assert.AreEqual("Scripts/a.civet(1,18) TS2304", Errors());
    }

    [TestMethod]
    public void JsxIsCheckedAgainstItsImportSource()
    {
        NpmPackages.CopyTo(Project.Files["node_modules"], "preact");
        Configure("""{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "preact", "skipLibCheck": true } }""");
        Write("Scripts/a.civet", "Hello := (props: { name: string }) => <p>{props.name}\nexport view := <Hello name={1}/>");

        Assert.AreEqual("Scripts/a.civet(2,23) TS2322", Errors());
    }

    [TestMethod]
    [DataRow("""{ "target": "es5", "lib": ["es2020", "dom"], "module": "commonjs", "moduleResolution": "node", "esModuleInterop": false, "downlevelIteration": true, "baseUrl": "." }""")]
    [DataRow("""{ "outDir": "wwwroot/js", "rootDir": "Scripts", "sourceMap": true, "noEmitOnError": true, "composite": true, "declarationMap": true, "pretty": true, "listFiles": true }""")]
    [DataRow("""{ "module": "nodenext", "verbatimModuleSyntax": true, "noEmit": true }""")]
    public void AConfigWrittenForAnotherPurposeStillChecksAndEmitsNothing(string options)
    {
        Configure($$"""{ "compilerOptions": {{options}} }""");
        Write("package.json", """{ "type": "module" }""");
        Write("Scripts/b.civet", "export b := 1");
        Write("Scripts/a.civet", "{ b } from ./b.civet\nb.x");
        Project.Settings = Project.Settings with { Transpiler = Core.Build.Transpiler.Civet };

        Assert.AreEqual("Scripts/a.civet(2,3) TS2339", Errors());
        Assert.AreEqual("Scripts/a.civet Scripts/b.civet package.json tsconfig.json", string.Join(' ', Project.Files.List().Where(file => !file.StartsWith("obj/", StringComparison.Ordinal))));
    }

    [TestMethod]
    [DataRow("{\n  \"compilerOptions\": { \"strict\" true } }", "tsconfig.json(2,33) CVT2203")]
    [DataRow("[]", "tsconfig.json(1,1) CVT2203")]
    [DataRow("{ \"compilerOptions\": { \"jsxFactory\": \"\\ud800\" } }", "tsconfig.json(1,1) CVT2203")]
    [DataRow("{\n  \"extends\": \"./nowhere\" }", "tsconfig.json(2,3) CVT2301")]
    [DataRow("{ \"extends\": \"./tsconfig.json\" }", "tsconfig.json(1,3) CVT2301")]
    [DataRow("{ \"include\": \"Scripts\" }", "tsconfig.json(1,3) CVT2301")]
    [DataRow("{ \"include\": [\"\\u0000\"] }", "tsconfig.json(1,3) CVT2301")]
    [DataRow("{ \"compilerOptions\": { \"paths\": { \"@/*\": \"Scripts/*\" } } }", "tsconfig.json(1,35) CVT2301")]
    [DataRow("{ \"compilerOptions\": { // \"strikt\"\n  \"strikt\": true } }", "tsconfig.json(2,3) TS5025")]
    [DataRow("{ \"extends\": \"./base.json\" }", "base.json(1,24) TS6046")]
    [DataRow("// Nothing yet.", "")]
    public void AMistakeIsReportedInTheConfigThatHasIt(string config, string expected)
    {
        Write("base.json", """{ "compilerOptions": { "newLine": "cr" } }""");
        Write("Scripts/a.civet", "export a := 1");
        Configure(config);

        Assert.AreEqual(expected, Errors());
    }

    [TestMethod]
    public void AConfigAsWindowsSavesItIsRead()
    {
        Write("Scripts/a.civet", "unused := 1");
        Configure("");
        Project.Files.Write("tsconfig.json", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes("{ // Café\r\n\"compilerOptions\": { \"noUnusedLocals\": true },\r\n\"include\": [\"Scripts\\\\**\\\\*\"] }\r\n")]);

        Assert.AreEqual("Scripts/a.civet(1,1) TS6133", Errors());
    }
}
