using Microsoft.Build.Locator;

namespace Civet.Sdk.Tests.Support;

/// <summary>The package under test, packed once for the whole run.</summary>
[TestClass]
public static class PackedSdk
{
    public const string Version = "0.0.1-test";

    private static readonly string Root = Path.Combine(Checkout.Root, "artifacts", "tests");

    public static string Feed { get; } = Path.Combine(Root, "feed");

    public static string PackageFile { get; } = Path.Combine(Feed, $"Civet.Sdk.{Version}.nupkg");

    /// <summary>The tests' own NuGet cache. It outlives a run for the sake of Microsoft's packages; ours are removed first.</summary>
    public static string Packages { get; } = Path.Combine(Root, "packages");

    /// <summary>Where the package is unpacked.</summary>
    public static string Folder { get; } = Path.Combine(Packages, "civet.sdk", Version);

    [AssemblyInitialize]
    public static void Pack(TestContext context)
    {
        string[] stale = [Feed, .. Directory.Exists(Packages) ? Directory.GetDirectories(Packages, "civet.*") : []];
        foreach (var folder in stale.Where(Directory.Exists))
            Directory.Delete(folder, recursive: true);

        // An idle MSBuild process would outlive the tests and keep their files open.
        Environment.SetEnvironmentVariable("MSBUILDDISABLENODEREUSE", "1");
        Environment.SetEnvironmentVariable("DOTNET_CLI_USE_MSBUILD_SERVER", "0");
        Environment.SetEnvironmentVariable("DOTNET_CLI_UI_LANGUAGE", "en");

        // Other test projects may be building, or installing esbuild, in the checkout right now.
        Assert.IsTrue(File.Exists(InstalledEsbuild.Path));
        new Command(Checkout.Root, Workspace.DotnetPath, "pack", "src/Civet.Sdk", "-c", "Release", "-o", Feed, $"-p:Version={Version}", "--artifacts-path", Path.Combine(Root, "build")).Run().Succeeded();

        Environment.SetEnvironmentVariable("NUGET_PACKAGES", Packages);
        MSBuildLocator.RegisterDefaults();

        using var first = new Workspace();
        first.WriteProject("App");
        first.Dotnet("restore", "App").Succeeded();
    }
}
