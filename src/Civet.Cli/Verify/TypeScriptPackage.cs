using System.ComponentModel;
using System.Diagnostics;
using Civet.Core.Engines;

namespace Civet.Cli.Verify;

/// <summary>Finds a <c>typescript</c> package whose parser JavaScript can call. From version 7 on, it cannot.</summary>
internal static class TypeScriptPackage
{
    private const string Name = "typescript";
    private const string PinnedVersion = "5.9.3";

    /// <summary>The folder of the project's own copy if that will do, or else of one that npm installs for this user, once.</summary>
    public static string Locate(string project, Terminal terminal)
    {
        if (NodePackage.Find(Name, project) is { } own && own.IsAtLeast("5.4.0") && !own.IsAtLeast("7.0.0-0"))
            return own.Folder;

        var data = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.Create);
        var cache = Path.Combine(data, "Civet.Cli", $"{Name}-{PinnedVersion}");
        var package = Path.Combine(cache, "node_modules", Name);
        var finished = Path.Combine(cache, "installed");
        if (!File.Exists(finished) || !Directory.Exists(package))
        {
            terminal.Errors.WriteLine($"Comparing outputs takes TypeScript 5 or 6, which the project does not have. Installing {Name}@{PinnedVersion} with npm in {cache}.");
            Install(cache);
            File.WriteAllText(finished, "");
        }
        return package;
    }

    private static void Install(string folder)
    {
        Directory.CreateDirectory(folder);
        // Without a manifest here, npm would install into the nearest project further up.
        File.WriteAllText(Path.Combine(folder, "package.json"), "{}");
        const string Arguments = $"install {Name}@{PinnedVersion} --ignore-scripts --no-audit --no-fund --silent";
        var start = OperatingSystem.IsWindows() ? new ProcessStartInfo("cmd", "/c npm " + Arguments) : new ProcessStartInfo("npm", Arguments);
        start.WorkingDirectory = folder;
        string problem;
        try
        {
            using var npm = Process.Start(start)!;
            npm.WaitForExit();
            if (npm.ExitCode == 0)
                return;
            problem = $"exited with code {npm.ExitCode}";
        }
        catch (Win32Exception)
        {
            problem = "could not be started";
        }
        throw new UsageException($"npm {problem}. Add {Name}@{PinnedVersion} to the project's packages and try again.");
    }
}
