namespace Civet.Sdk.Tests.Watch;

/// <summary>An app with a Razor page, a Blazor page and a class library, whose import maps have integrity hashes even in development.</summary>
internal static class WatchedSite
{
    public const string Main = """
        import { word } from "./word.civet"
        import { typed } from "./typed.ts"
        import { chart } from "../_content/Lib/js/chart.js"
        document.querySelector("#text")!.textContent = [word, typed, chart].join " "
        """;

    private const string CountLoads = """<link rel="icon" href="data:,"><script>sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1</script>""";

    public static void Write(Workspace workspace)
    {
        // Otherwise a build after a commit rewrites AssemblyInfo.cs, for which dotnet watch restarts the app.
        workspace.Write("Directory.Build.props", "<Project><PropertyGroup><EnableSourceControlManagerQueries>false</EnableSourceControlManagerQueries></PropertyGroup></Project>");
        workspace.WriteProject("Lib", "Microsoft.NET.Sdk.Razor;Civet.Sdk");
        workspace.WriteProject("App", items: """
            <ProjectReference Include="../Lib/Lib.csproj" />
            <Civet Remove="Scripts/drafts/**" />
            <Civet Update="Scripts/legacy/**" ParseOptions="coffeeCompat" />
            """);
        workspace.Write("App/Program.cs", """
            var builder = WebApplication.CreateBuilder(args);
            builder.Configuration["EnableStaticAssetsDevelopmentIntegrity"] = "true";
            builder.Services.AddRazorPages();
            builder.Services.AddRazorComponents();
            builder.Services.AddResponseCompression();
            var app = builder.Build();
            app.UsePathBase("/base");
            app.UseResponseCompression();
            app.UseRouting();
            app.UseAntiforgery();
            app.MapStaticAssets();
            app.MapRazorPages().WithStaticAssets();
            app.MapRazorComponents<App.Components.Root>();
            app.MapGet("/process", () => Environment.ProcessId);
            app.Run();
            """);
        workspace.Write("App/Pages/Index.cshtml", $"""
            @page
            @addTagHelper *, Microsoft.AspNetCore.Mvc.TagHelpers
            <!DOCTYPE html>
            <html><head>{CountLoads}
            <script type="importmap"></script>
            <script type="module" src="~/js/app.js"></script>
            </head><body><p id="text"></p></body></html>
            """);
        workspace.Write("App/Components/Root.razor", $"""
            @page "/blazor"
            <!DOCTYPE html>
            <html><head>{CountLoads}
            <ImportMap />
            <script type="module" src="@Assets["js/app.js"]"></script>
            </head><body><p id="text"></p><script src="@Assets["_framework/blazor.web.js"]"></script></body></html>
            """);
        workspace.Write("App/Components/Root.razor.civet", "export component := 'component'");
        workspace.Write("App/Scripts/obsolete.civet", "export obsolete := 1");
        workspace.Write("App/Scripts/first.civet", "export default 1");
        workspace.Write("App/Scripts/second.civet", "export default 2");
        workspace.Write("App/wwwroot/site.css", "p { margin: 0 }");
        workspace.Write("App/civetconfig.json", "{}");
        Reset(workspace);
    }

    /// <summary>Makes the pages show <c>word typed chart</c>.</summary>
    public static void Reset(Workspace workspace)
    {
        workspace.Write("App/Scripts/app.civet", Main);
        workspace.Write("App/Scripts/word.civet", "export word := 'word'");
        workspace.Write("App/Scripts/typed.ts", "export const typed: string = 'typed';");
        workspace.Write("Lib/Scripts/chart.civet", "export chart := 'chart'");
    }
}
