using System.Text;

namespace Civet.Core.Tools;

/// <summary>An import that esbuild asks about. <paramref name="Kind"/> is its name for the form, such as <c>import-statement</c> or <c>url-token</c>.</summary>
internal sealed record EsbuildImport(string Specifier, string Importer, string Namespace, string ResolveDirectory, string Kind);

/// <summary>Where an import leads: a file, a name in a plugin's own namespace, or an import that stays in the output.</summary>
internal sealed record EsbuildTarget(string Path, string Namespace = "file", bool IsExternal = false);

internal sealed record EsbuildSource(string Text, string Loader, string ResolveDirectory);

/// <summary>Finds and supplies some of a bundle's files. A null answer leaves one to esbuild. Called from any thread.</summary>
internal interface IEsbuildPlugin
{
    /// <summary>A Go regular expression for the specifiers to ask about.</summary>
    string ResolveFilter { get; }

    /// <summary>A Go regular expression for the paths to ask for.</summary>
    string LoadFilter { get; }

    EsbuildTarget? Resolve(EsbuildImport import);

    EsbuildSource? Load(string path, string space);
}

/// <summary>What bundling gave. With errors, there are no files and no metafile.</summary>
/// <param name="Files">The contents by full path. Nothing has been written.</param>
/// <param name="Metafile">esbuild's JSON account of the inputs and outputs.</param>
/// <param name="Messages">Errors and warnings, with paths from the working folder.</param>
internal sealed record EsbuildBundle(IReadOnlyDictionary<string, byte[]> Files, string? Metafile, IReadOnlyList<EsbuildMessage> Messages);

/// <summary>The <c>build</c> command of esbuild's protocol, with one plugin.</summary>
internal static class EsbuildBuild
{
    /// <param name="service">The process.</param>
    /// <param name="directory">The working folder.</param>
    /// <param name="entries">Each output's path without its extension, and its entry point.</param>
    /// <param name="flags">Those of esbuild's command line.</param>
    /// <param name="plugin">The plugin.</param>
    public static async Task<EsbuildBundle> BundleAsync(
        this EsbuildService service, string directory, IEnumerable<(string Output, string Input)> entries, IEnumerable<string> flags, IEsbuildPlugin plugin)
    {
        static object?[] Callback(int id, string filter) => [new Dictionary<string, object?> { ["id"] = id, ["filter"] = filter, ["namespace"] = "" }];

        var response = await service.SendAsync(new()
        {
            ["command"] = "build",
            ["entries"] = entries.Select(entry => new[] { entry.Output, entry.Input }).ToArray(),
            ["flags"] = (string[])["--log-level=silent", "--log-limit=0", "--bundle", "--metafile", .. flags],
            ["write"] = false,
            ["stdinContents"] = null,
            ["stdinResolveDir"] = null,
            ["absWorkingDir"] = directory,
            ["nodePaths"] = Array.Empty<string>(),
            ["context"] = false,
            ["plugins"] = (object?[])[new Dictionary<string, object?>
            {
                ["name"] = "civet", ["onStart"] = false, ["onEnd"] = false, ["onResolve"] = Callback(0, plugin.ResolveFilter), ["onLoad"] = Callback(1, plugin.LoadFilter),
            }],
        }, request => Answer(plugin, request)).ConfigureAwait(false);

        var messages = EsbuildMessage.ReadAll(response);
        if (messages.Exists(message => message.Severity == DiagnosticSeverity.Error))
            return new(new Dictionary<string, byte[]>(), null, messages);

        var files = ((object?[])response["outputFiles"]!).Cast<Dictionary<string, object?>>().ToDictionary(file => (string)file["path"]!, file => (byte[])file["contents"]!);
        // Older versions send it as text.
        return new(files, response["metafile"] as string ?? Encoding.UTF8.GetString((byte[])response["metafile"]!), messages);
    }

    private static Dictionary<string, object?> Answer(IEsbuildPlugin plugin, Dictionary<string, object?> request)
    {
        string Text(string name) => (string)request[name]!;

        return Text("command") switch
        {
            "on-start" => new() { ["errors"] = Array.Empty<object>(), ["warnings"] = Array.Empty<object>() },
            "on-resolve" when plugin.Resolve(new(Text("path"), Text("importer"), Text("namespace"), Text("resolveDir"), Text("kind"))) is { } target =>
                new() { ["id"] = 0, ["path"] = target.Path, ["namespace"] = target.IsExternal ? "" : target.Namespace, ["external"] = target.IsExternal },
            "on-load" when plugin.Load(Text("path"), Text("namespace")) is { } source =>
                new() { ["id"] = 1, ["contents"] = Encoding.UTF8.GetBytes(source.Text), ["loader"] = source.Loader, ["resolveDir"] = source.ResolveDirectory },
            _ => [],
        };
    }
}
