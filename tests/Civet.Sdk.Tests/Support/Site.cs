namespace Civet.Sdk.Tests.Support;

/// <summary>An app and a Razor class library that between them have a script in every place that one can be.</summary>
internal static class Site
{
    /// <summary>What the page shows once every module has loaded and run.</summary>
    public const string Greeting = "scripts typescript wwwroot static page component library-scripts library-wwwroot library-component";

    public static readonly string[] LibraryScripts =
        ["Areas/Help/Pages/Faq.cshtml.js", "Civet.Library.lib.module.js", "Widget.razor.js", "js/chart.js", "x/theme.js"];

    public static readonly string[] Scripts =
    [
        "App.lib.module.js", "Components/Root.razor.js", "Pages/Index.cshtml.js", "Tools/misc.js", "js/a/b.js", "js/app.js", "js/typed.js", "x/b.js",
        .. LibraryScripts.Select(script => "_content/Civet.Library/" + script),
    ];

    public static void WriteLibrary(Workspace workspace, string properties = "", bool asPackage = false)
    {
        workspace.WriteProject("Civet.Library", "Microsoft.NET.Sdk.Razor" + (asPackage ? "" : ";Civet.Sdk"), "<AddRazorSupportForMvc>true</AddRazorSupportForMvc>" + properties,
            """<FrameworkReference Include="Microsoft.AspNetCore.App" />""" + (asPackage ? $"""<PackageReference Include="Civet.Sdk" Version="{PackedSdk.Version}" PrivateAssets="all" />""" : ""));
        WriteToolingFiles(workspace, "Civet.Library");
        workspace.Write("Civet.Library/Scripts/chart.civet", """
            import { theme } from "../wwwroot/x/theme.civet"
            import { widget } from "../Widget.razor.civet"
            export chart := `library-scripts ${theme} ${widget}`
            """);
        workspace.Write("Civet.Library/wwwroot/x/theme.civet", "export theme := 'library-wwwroot'");
        workspace.Write("Civet.Library/Widget.razor", "<p>Widget</p>");
        workspace.Write("Civet.Library/Widget.razor.civet", "export widget := 'library-component'");
        workspace.Write("Civet.Library/Areas/Help/Pages/Faq.cshtml", "@page");
        workspace.Write("Civet.Library/Areas/Help/Pages/Faq.cshtml.civet", "export faq := 1");
        workspace.Write("Civet.Library/wwwroot/Civet.Library.lib.module.civet", Initializer("library"));
    }

    public static void WriteApp(Workspace workspace)
    {
        workspace.WriteProject("App", items: """<ProjectReference Include="../Civet.Library/Civet.Library.csproj" />""");
        WriteToolingFiles(workspace, "App");
        workspace.Write("App/Program.cs", """
            var builder = WebApplication.CreateBuilder(args);
            builder.Services.AddRazorPages();
            builder.Services.AddRazorComponents();
            var app = builder.Build();
            app.UseAntiforgery();
            if (args.Contains("UseStaticFiles=true"))
            {
                app.UseStaticFiles();
                app.MapRazorPages();
            }
            else
            {
                app.MapStaticAssets();
                app.MapRazorPages().WithStaticAssets();
                app.MapRazorComponents<App.Components.Root>();
            }
            app.Run();
            """);
        workspace.Write("App/Pages/Index.cshtml", """
            @page
            @addTagHelper *, Microsoft.AspNetCore.Mvc.TagHelpers
            <link rel="icon" href="data:,">
            <script type="importmap"></script>
            <script type="module" src="~/js/app.js" asp-append-version="true"></script>
            <p id="greeting"></p>
            """);
        workspace.Write("App/Components/Root.razor", """
            @page "/blazor"
            <link rel="icon" href="data:,">
            <ImportMap />
            <script type="module" src="@Assets["js/app.js"]"></script>
            <p id="greeting"></p><p id="app"></p><p id="library"></p>
            <script src="@Assets["_framework/blazor.web.js"]"></script>
            """);
        workspace.Write("App/Scripts/app.civet", """
            import { scripts } from "./a/b"
            import { typed } from "./typed.ts"
            import { root } from "../wwwroot/x/b.civet"
            import { plain } from "../wwwroot/lib/plain.js"
            import { page } from "../Pages/Index.cshtml.civet"
            import { chart } from "../_content/Civet.Library/js/chart.js"
            late := await import("../Components/Root.razor.civet")
            document.querySelector("#greeting")!.textContent = [scripts, typed, root, plain, page, late.component, chart].join(" ")
            """);
        workspace.Write("App/Scripts/a/b.civet", "export scripts := 'scripts'");
        workspace.Write("App/Scripts/typed.ts", "export { misc as typed } from '../Tools/misc.civet';");
        workspace.Write("App/Tools/misc.civet", "export misc := 'typescript'");
        workspace.Write("App/wwwroot/x/b.civet", "export root := 'wwwroot'");
        workspace.Write("App/wwwroot/lib/plain.js", "export const plain = 'static';");
        workspace.Write("App/Pages/Index.cshtml.civet", "export page := 'page'");
        workspace.Write("App/Components/Root.razor.civet", "export component := 'component'");
        workspace.Write("App/wwwroot/App.lib.module.civet", Initializer("app"));
    }

    private static string Initializer(string id) => $"export afterWebStarted := () => document.querySelector('#{id}')!.append('started')";

    private static void WriteToolingFiles(Workspace workspace, string project)
    {
        foreach (var file in (string[])["civetconfig.json", "wwwroot/civetconfig.json", "wwwroot/x/🐈.json", "Scripts/tsconfig.json", "tsconfig.json", "package.json", "package-lock.json"])
            workspace.Write($"{project}/{file}", "{}");
        workspace.Write($"{project}/Tools/civet.config.civet", "export default {}");
    }
}
