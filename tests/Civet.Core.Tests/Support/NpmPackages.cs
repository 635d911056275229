namespace Civet.Core.Tests.Support;

/// <summary>The packages of the <c>package.json</c> beside this file, installed on first use.</summary>
internal static class NpmPackages
{
    private static readonly Lazy<string> Installed = new(() =>
    {
        var manifest = File.ReadAllText(Path.Combine(Checkout.Root, "tests", "Civet.Core.Tests", "Support", "package.json"));
        var folder = Directory.CreateDirectory(Path.Combine(Checkout.Root, "artifacts", "npm")).FullName;
        var stamp = Path.Combine(folder, "installed");
        using var turn = Checkout.AwaitTurnToInstall();
        if (!File.Exists(stamp) || File.ReadAllText(stamp) != manifest)
        {
            File.WriteAllText(Path.Combine(folder, "package.json"), manifest);
            string[] install = ["install", "--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund"];
            (OperatingSystem.IsWindows() ? new Command(folder, "cmd", ["/c", "npm", .. install]) : new Command(folder, "npm", install)).Run().Succeeded();
            File.WriteAllText(stamp, manifest);
        }
        return Path.Combine(folder, "node_modules");
    });

    public static string FolderOf(string package) => Path.GetFullPath(Path.Combine(Installed.Value, package));

    /// <summary>Copies packages into a <c>node_modules</c> folder.</summary>
    public static void CopyTo(string nodeModules, params string[] packages)
    {
        foreach (var package in packages)
            Copy(FolderOf(package), Path.Combine(nodeModules, package));
    }

    /// <summary>Copies one major version of TypeScript into a <c>node_modules</c> folder.</summary>
    public static void CopyTypeScriptTo(string nodeModules, int version)
    {
        Copy(FolderOf($"typescript-{version}"), Path.Combine(nodeModules, "typescript"));
        if (version >= 7)
            CopyTo(nodeModules, "@typescript");
    }

    private static void Copy(string from, string to)
    {
        foreach (var file in Directory.EnumerateFiles(from, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy, overwrite: true);
        }
    }
}
