using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Civet.Sdk.Tests.Watch;

[TestClass]
public sealed class WatchLifetimeTests
{
    private const string DevConfig = "App/bin/Debug/net10.0/App.runtimeconfig.dev.json";

    [TestMethod]
    public async Task TheWatcherLivesAsLongAsDotnetWatchAndLeavesNoTrace()
    {
        using var workspace = new Workspace();
        // A name of its own tells this test's esbuild from any other on the machine.
        var esbuild = $"es{Guid.NewGuid():N}"[..12];
        File.Copy(InstalledEsbuild.Path, workspace[esbuild + Path.GetExtension(InstalledEsbuild.Path)]);
        workspace.WriteProject("App", properties: $"<CivetEsbuildPath>../{esbuild}{Path.GetExtension(InstalledEsbuild.Path)}</CivetEsbuildPath>");
        workspace.Write("App/Program.cs", """
            var app = WebApplication.Create(args);
            app.UseStaticFiles();
            app.MapGet("/process", () => Environment.ProcessId);
            app.MapGet("/stop", () => app.Lifetime.StopApplication());
            app.Run();
            """);
        workspace.Write("App/wwwroot/index.html", "<p>Static</p>");
        workspace.Write("App/Scripts/app.civet", "console.log (");
        Task ExpectEsbuildAsync(DotnetWatch watch, int count) => watch.UntilAsync(() => Task.FromResult(Process.GetProcessesByName(esbuild).Length == count), $"{count} esbuild");

        using (var watch = new DotnetWatch(workspace, "App"))
        {
            // A project that does not build at first starts when it is fixed.
            await watch.ExpectAsync("Fix the error to continue");
            workspace.Write("App/Scripts/app.civet", "console.log 'fixed'");
            await watch.WaitUntilWatchingAsync();

            // The watcher stops with the app, and comes back with it.
            await ExpectEsbuildAsync(watch, 1);
            watch.Mark();
            await watch.GetAsync("stop");
            await watch.ExpectAsync("Waiting for a file to change before restarting");
            await ExpectEsbuildAsync(watch, 0);
            watch.Mark();
            workspace.Write("App/Scripts/app.civet", "console.log 'restarted'");
            await watch.WaitUntilWatchingAsync();
            workspace.Write("App/Scripts/app.civet", "console.log 'saved'");
            await watch.ExpectServedAsync("js/app.js", "saved");

            // Nothing of it is published, even from this very build.
            workspace.Dotnet("publish", "App", "-c", "Debug", "--no-build", "-o", "published").Succeeded();
            Assert.Contains("Civet.Watch", workspace.Read(DevConfig));
            Assert.AreEqual("", string.Join(' ', workspace.Files.List("published").Where(file => (file + workspace.Read("published/" + file)).Contains("Civet.Watch", StringComparison.OrdinalIgnoreCase))));

            // Killed outright, dotnet watch leaves the app running, but not our part of it.
            using var app = Process.GetProcessById(int.Parse((await watch.GetAsync("process"))[4..], CultureInfo.InvariantCulture));
            try
            {
                await ExpectEsbuildAsync(watch, 1);
                using var watchProcess = Process.GetProcessById((int)JsonNode.Parse(workspace.Read($"App/{Workspace.Outputs}.watch/session.json"))!["ProcessId"]!);
                watchProcess.Kill();
                await ExpectEsbuildAsync(watch, 0);
            }
            finally
            {
                app.Kill(entireProcessTree: true);
            }
        }

        workspace.Dotnet("build", "App", "--no-restore").Succeeded();
        Assert.IsFalse(File.Exists(workspace[DevConfig]));
        workspace.Dotnet("clean", "App").Succeeded();
        Assert.IsFalse(Directory.Exists(workspace[$"App/{Workspace.Outputs}.watch"]));
    }
}
