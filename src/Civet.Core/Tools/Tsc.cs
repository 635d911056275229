using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Civet.Core.Engines;

namespace Civet.Core.Tools;

/// <summary>What tsc printed. The paths are full.</summary>
internal sealed record TscOutput(IReadOnlyList<Diagnostic> Diagnostics, IReadOnlyList<string> FilesRead);

/// <summary>A TypeScript compiler: the native program of version 7, or the script of an earlier one, which needs Node.</summary>
/// <param name="Path">The full path of the program or the script.</param>
/// <param name="Version">The version of the package that it came in.</param>
internal sealed record Tsc(string Path, string Version)
{
    public const int OldestMajorVersion = 5;

    /// <summary>The Node that runs a script.</summary>
    public string Node { get; init; } = "node";

    public int MajorVersion() => int.TryParse(Version.Split('.')[0], NumberStyles.None, CultureInfo.InvariantCulture, out var major) ? major : 0;

    /// <summary>The compiler in <c>node_modules</c>, from <paramref name="folder"/> upward.</summary>
    public static Tsc? FindInstalled(string folder)
    {
        if (NodePackage.Find("typescript", folder) is not { } package)
            return null;

        var system = RuntimeInformation.IsOSPlatform(OSPlatform.Windows) ? "win32" : RuntimeInformation.IsOSPlatform(OSPlatform.OSX) ? "darwin" : "linux";
        var architecture = RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant();
        var script = new Tsc(System.IO.Path.Combine(package.Folder, "lib", "tsc.js"), package.Version);
        // In version 7 the script only starts the native program.
        return script.MajorVersion() >= 7 && NodePackage.Find($"@typescript/typescript-{system}-{architecture}", Links.RealPath(package.Folder)) is { } native
            ? script with { Path = System.IO.Path.Combine(native.Folder, "lib", system == "win32" ? "tsc.exe" : "tsc") }
            : script;
    }

    /// <exception cref="ToolException">It did not start, or failed without saying what is wrong with the project.</exception>
    public TscOutput Run(string configFile, CancellationToken cancellationToken)
    {
        // tsc names files from its working folder with links resolved, and the root has none.
        var root = System.IO.Path.GetPathRoot(configFile)!;
        var isScript = Path.EndsWith(".js", StringComparison.OrdinalIgnoreCase);
        string[] arguments = ["--project", configFile, "--pretty", "false", "--listFiles"];
        if (!isScript)
            PackagedProgram.AllowExecution(Path);
        var result = isScript ? ChildProcess.Run(Node, [Path, .. arguments], root, cancellationToken) : ChildProcess.Run(Path, arguments, root, cancellationToken);

        var output = Parse(result.Output, root);
        var hasReported = result.ExitCode == 0 ? output.FilesRead.Count > 0 : result.ExitCode is 1 or 2 && output.Diagnostics.Count > 0;
        return hasReported ? output : throw new ToolException($"'{Path}' (version {Version}) exited with code {result.ExitCode}: {(result.Errors + result.Output).Trim()}");
    }

    private static TscOutput Parse(string text, string directory)
    {
        var heading = new Regex(@"^(?:(?<file>.+?)\((?<line>\d+),(?<column>\d+)\): )?(?<severity>error|warning) (?<code>TS\d+): (?<message>.*)", RegexOptions.Singleline);
        var (diagnostics, files) = (new List<Diagnostic>(), new List<string>());
        // The further lines of a message are indented.
        foreach (var entry in Regex.Split(text.Replace("\r\n", "\n").TrimEnd('\n'), "\n(?! )"))
        {
            if (heading.Match(entry) is { Success: true, Groups: var found })
            {
                int Number(string name) => found[name].Success ? int.Parse(found[name].Value, CultureInfo.InvariantCulture) : 0;

                diagnostics.Add(new(
                    found["severity"].Value == "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning, found["code"].Value, found["message"].Value,
                    found["file"].Success ? System.IO.Path.GetFullPath(System.IO.Path.Combine(directory, found["file"].Value)) : null, Number("line"), Number("column")));
            }
            else if (File.Exists(entry))
            {
                files.Add(System.IO.Path.GetFullPath(entry));
            }
        }
        return new(diagnostics, files);
    }
}
