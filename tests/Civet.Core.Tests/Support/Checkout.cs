namespace Civet.Core.Tests.Support;

/// <summary>Places in the checkout that the tests were built from.</summary>
internal static class Checkout
{
    private static readonly Lazy<string> Installed = new(() =>
    {
        var folder = Path.Combine(Root!, "tests", "Differential");
        using var turn = AwaitTurnToInstall();
        var manifest = Path.Combine(folder, "node_modules", "@danielx", "civet", "package.json");
        if (!File.Exists(manifest) || !File.ReadAllText(manifest).Contains($"\"version\": \"{CivetCompiler.ReferenceVersion}\""))
            (OperatingSystem.IsWindows() ? new Command(folder, "cmd", "/c", "npm", "install") : new Command(folder, "npm", "install")).Run().Succeeded();
        return folder;
    });

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>A folder in which the reference compiler is installed, from npm on first use.</summary>
    public static string ReferenceProject => Installed.Value;

    /// <summary>Makes <paramref name="folder"/> a project that has the reference compiler installed.</summary>
    public static void InstallReferenceIn(TempFolder folder)
    {
        var package = System.Text.Json.JsonSerializer.Serialize(Path.Combine(ReferenceProject, "node_modules", "@danielx", "civet"));
        folder.Write("node_modules/@danielx/civet/package.json", $$"""{ "version": "{{CivetCompiler.ReferenceVersion}}" }""");
        folder.Write("node_modules/@danielx/civet/index.js", $"module.exports = require({package})");
    }

    // The test projects run side by side, and npm does not guard against a second install in the same folder.
    private static FileStream AwaitTurn(string lockFile)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return new(lockFile, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (attempt < 3000)
            {
                Thread.Sleep(200);
            }
        }
    }

    /// <summary>Keeps test projects that run side by side from installing npm packages at once.</summary>
    public static IDisposable AwaitTurnToInstall() => AwaitTurn(Path.Combine(Directory.CreateDirectory(Path.Combine(Root, "artifacts")).FullName, "npm-install.lock"));

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Directory.Packages.props")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
