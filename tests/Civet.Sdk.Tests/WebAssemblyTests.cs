namespace Civet.Sdk.Tests;

/// <summary>A standalone Blazor WebAssembly app. It needs no workload.</summary>
[TestClass]
public sealed class WebAssemblyTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public WebAssemblyTests()
    {
        _workspace.WriteProject("Client", "Microsoft.NET.Sdk.BlazorWebAssembly;Civet.Sdk",
            "<OverrideHtmlAssetPlaceholders>true</OverrideHtmlAssetPlaceholders><PublishTrimmed>false</PublishTrimmed><CompressionEnabled>false</CompressionEnabled>", """
            <PackageReference Include="Microsoft.AspNetCore.Components.WebAssembly;Microsoft.AspNetCore.Components.WebAssembly.DevServer" Version="10.0.12" />
            <StaticWebAssetFingerprintPattern Include="JS" Pattern="*.js" Expression="#[.{fingerprint}]!" />
            """);
        _workspace.Write("Client/Program.cs", """
            var builder = Microsoft.AspNetCore.Components.WebAssembly.Hosting.WebAssemblyHostBuilder.CreateDefault(args);
            builder.RootComponents.Add<Client.Answer>("#component");
            await builder.Build().RunAsync();
            """);
        _workspace.Write("Client/wwwroot/index.html", """
            <!DOCTYPE html>
            <base href="/">
            <link rel="icon" href="data:,">
            <script type="importmap"></script>
            <script type="module" src="js/app#[.{fingerprint}].js"></script>
            <p id="script"></p><p id="component"></p><p id="initializer"></p>
            <script src="_framework/blazor.webassembly#[.{fingerprint}].js"></script>
            """);
        _workspace.Write("Client/Answer.razor", """
            @using Microsoft.JSInterop
            @inject IJSRuntime JS
            @_answer
            @code {
                private int _answer;

                protected override async Task OnInitializedAsync()
                {
                    await using var module = await JS.InvokeAsync<IJSObjectReference>("import", "./Answer.razor.js");
                    _answer = await module.InvokeAsync<int>("answer", 21);
                }
            }
            """);
        _workspace.Write("Client/Answer.razor.civet", "export { double as answer } from './Scripts/double.civet'");
        _workspace.Write("Client/Scripts/double.civet", "export double := (* 2)");
        _workspace.Write("Client/Scripts/app.civet", "{ double } from ./double.civet\ndocument.querySelector('#script')!.append `${double 4}`");
        _workspace.Write("Client/wwwroot/Client.lib.module.civet", "export afterStarted := => document.querySelector('#initializer')!.append 'started'");
    }

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    public async Task RunsItsScriptsModulesAndInitializerFromAStaticHostAndUnderDotnetRun()
    {
        _workspace.Dotnet("publish", "Client", "-o", "out").Succeeded();

        var published = _workspace.Files.List("out/wwwroot").Where(file => !file.StartsWith("_framework/", StringComparison.Ordinal));
        Assert.MatchesRegex(@"^Answer\S*\.js\nClient\S*\.js\nindex\.html\njs/app\.\w{10}\.js\njs/double\.\w{10}\.js$", published.AsListing());
        _workspace.WriteProject("Host", "Microsoft.NET.Sdk.Web");
        _workspace.Write("Host/Program.cs", """
            var app = WebApplication.Create(args);
            app.UseStaticFiles(new StaticFileOptions { ServeUnknownFileTypes = true });
            app.Run();
            """);
        _workspace.Dotnet("build", "Host", "-o", "host-out").Succeeded();
        using (var host = await _workspace.RunPublishedAsync("host-out/Host.dll", "--webroot", _workspace["out/wwwroot"]))
            await AssertRunsAsync(host);

        _workspace.Dotnet("build", "Client", "--no-restore", "-warnaserror").Succeeded();
        using var developmentServer = await _workspace.RunAsync("Client");
        await AssertRunsAsync(developmentServer);
    }

    private static async Task AssertRunsAsync(RunningApp app)
    {
        await using var browser = await Browser.OpenAsync(app.Address + "index.html");
        await browser.ExpectAsync("#script", "8");
        await browser.ExpectAsync("#component", "42");
        await browser.ExpectAsync("#initializer", "started");
        Assert.AreEqual("", browser.Problems);
    }
}
