using System.Text.Json;
using System.Text.Json.Nodes;
using Civet.Core.Scripting;
using Civet.Core.Text;

namespace Civet.Core.Engines;

/// <summary>
/// Our side of the conversation with <c>node-worker.cjs</c>. A file takes two exchanges: the worker parses it and lists
/// its imports, then prints it with the specifiers that we choose, which keeps the source map exact.
/// </summary>
internal sealed class NodeWorker(EngineSettings settings, NodePackage reference) : IDisposable
{
    private const string ScriptVariable = "CIVET_WORKER_SCRIPT";

    // The script travels in the environment: it needs no quoting and leaves no file behind.
    private readonly NodeProcess _node = new(settings, $"-e eval(process.env.{ScriptVariable})", "civet-worker:", (ScriptVariable, EmbeddedScript.Read("node-worker.cjs")));

    /// <exception cref="NodeFailedException">The worker crashed or hung, and is of no further use.</exception>
    public CompileResult Compile(string path, string source, CompileOptions options)
    {
        var parseOptions = JsonNode.Parse(options.ParseOptions.ToJson())!;
        parseOptions["comptime"] = settings.Comptime;
        var parsed = Exchange(options, new()
        {
            ["compiler"] = reference.Folder,
            ["path"] = path,
            ["name"] = options.FileName ?? "unknown",
            ["source"] = source,
            ["js"] = options.Js,
            ["sourceMap"] = options.SourceMap,
            ["parseOptions"] = parseOptions,
        });
        if (Failure(parsed, source, options) is { } unparsed)
            return unparsed;

        var imports = parsed.GetProperty("imports").EnumerateArray().Select(import => ReadImport(import, source)).ToList();
        var printed = Exchange(options, new()
        {
            ["specifiers"] = options.RewriteImport is { } rewrite ? new JsonArray([.. imports.Select(import => (JsonNode?)(rewrite(import) ?? import.Specifier))]) : null,
        });
        return Failure(printed, source, options) ?? new CompileResult(printed.GetProperty("code").GetString(), printed.GetProperty("sourceMap").GetString(), [])
        {
            ContainsJsx = parsed.GetProperty("containsJsx").GetBoolean(),
            Imports = imports,
        };
    }

    public void Dispose() => _node.Dispose();

    private JsonElement Exchange(CompileOptions options, JsonObject request)
    {
        _node.Send(request.ToJsonString());
        using var answer = JsonDocument.Parse(_node.Receive(options.CancellationToken));
        return answer.RootElement.Clone();
    }

    private static CompileResult? Failure(JsonElement answer, string source, CompileOptions options) =>
        answer.TryGetProperty("errors", out var errors) ? new(null, null, [.. errors.EnumerateArray().Select(error => ReadError(error, source, options.FileName))]) : null;

    private static Diagnostic ReadError(JsonElement error, string source, string? fileName)
    {
        // The reference's own column is one too high after a CRLF.
        var (line, column) = error.TryGetProperty("offset", out var offset) && offset.ValueKind == JsonValueKind.Number
            ? TextPosition.Of(source, Math.Min(offset.GetInt32(), source.Length))
            : new(error.GetProperty("line").GetInt32(), error.GetProperty("column").GetInt32());
        return HostDiagnostics.ReferenceError(fileName, line, column, error.GetProperty("message").GetString()!);
    }

    private static ModuleReference ReadImport(JsonElement import, string source)
    {
        var (line, column) = TextPosition.Of(source, import.GetProperty("offset").GetInt32());
        return new(import.GetProperty("specifier").GetString()!, line, column, import.GetProperty("isTypeOnly").GetBoolean(), import.GetProperty("isDynamic").GetBoolean());
    }
}
