namespace Civet.Sdk.Tests.Support;

/// <summary>A type-checked Preact app with two bundles that share a chunk, a classic script, and a class library with a bundle.</summary>
internal static class BundledSite
{
    /// <summary>What the page shows once every bundle and chunk has run.</summary>
    public const string Text = "shared json package late chart";

    public static void Write(Workspace workspace, string properties = "")
    {
        workspace.WriteProject("Lib", "Microsoft.NET.Sdk.Razor;Civet.Sdk", items: """<CivetBundle Include="Scripts/chart.civet" />""");
        workspace.Write("Lib/Scripts/chart.civet", "export { chart } from ./inner\nexport { default as dot } from ./dot.svg");
        workspace.Write("Lib/Scripts/inner.civet", "export chart := 'chart'");
        workspace.Write("Lib/Scripts/dot.svg", Square(3));

        workspace.WriteProject("App", properties: properties, items: """
            <ProjectReference Include="../Lib/Lib.csproj" />
            <CivetBundle Include="Scripts/app.civet;Scripts/admin.civet" />
            <CivetBundle Include="Scripts/embed.civet" OutputName="widget" Format="iife" GlobalName="Widget" Externals="one; two" Defines="FIRST='a%3Bb %24(c)'; SECOND=&quot;50%&quot;" />
            """);
        workspace.Write("App/Program.cs", """
            var builder = WebApplication.CreateBuilder(args);
            builder.Services.AddRazorPages();
            var app = builder.Build();
            app.MapStaticAssets();
            app.MapRazorPages().WithStaticAssets();
            app.Run();
            """);
        // The import map's keys are relative, so a page below the root needs a base.
        workspace.Write("App/Pages/Index.cshtml", """
            @page "/deep/page"
            @addTagHelper *, Microsoft.AspNetCore.Mvc.TagHelpers
            <!DOCTYPE html>
            <base href="/">
            <link rel="icon" href="data:,">
            <link rel="stylesheet" href="~/js/app.css">
            <script type="importmap"></script>
            <script type="module" src="~/js/app.js"></script>
            <script src="~/js/widget.js"></script>
            <main></main><p id="widget"></p>
            <script>document.querySelector("#widget").textContent = Widget.text</script>
            """);
        NpmPackages.CopyTo(workspace["App/node_modules"], "preact");
        workspace.Write("App/node_modules/word/index.js", "export const word = 'package'");
        workspace.Write("App/node_modules/word/index.d.ts", "export const word: string");
        workspace.Write("App/tsconfig.json", """{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "preact", "skipLibCheck": true } }""");
        workspace.Write("App/Scripts/app.civet", """
            { render } from preact
            { word } from word
            { chart, dot } from ../_content/Lib/js/chart.js
            { shared } from ./shared.civet
            data from ./data.json
            logo from ./logo.svg
            import ./app.css

            { late } := await import "./late.civet"
            view := <div><p #text>{[shared, data.word, word, late, chart].join " "}</p><img src={logo}/><img src={dot}/></div>
            render view, document.querySelector("main")!
            """);
        workspace.Write("App/Scripts/late.civet", """
            export late := 'late'

            function fail(count: number): void
              unless count is 0
                throw new Error `no ${count}`
            Object.assign window, { fail }
            """);
        workspace.Write("App/Scripts/admin.civet", "export { shared } from ./shared");
        workspace.Write("App/Scripts/shared.civet", "export shared := 'shared'");
        workspace.Write("App/Scripts/embed.civet", "declare const FIRST: string, SECOND: string\nexport text := `${FIRST} ${SECOND}`\nexport never := => import 'two'");
        workspace.Write("App/Scripts/data.json", """{ "word": "json" }""");
        workspace.Write("App/Scripts/app.css", "#text { color: teal }");
        workspace.Write("App/Scripts/logo.svg", Square(7));
    }

    private static string Square(int size) => $"""<svg xmlns="http://www.w3.org/2000/svg" width="{size}" height="{size}"/>""";
}
