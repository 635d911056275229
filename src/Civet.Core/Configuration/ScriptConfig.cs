using Civet.Core.Build;
using Civet.Core.Scripting;
using Civet.Core.Text;

namespace Civet.Core.Configuration;

/// <summary>Turns a config written in JavaScript or Civet into JSON by running it.</summary>
internal static class ScriptConfig
{
    // `operators: { min: undefined }` declares an operator, so undefined must survive, as null.
    private const string Serializer = "value => JSON.stringify(value, (_, item) => item ?? null) ?? 'null'";

    public static string? ToJson(string path, string text, List<Diagnostic> diagnostics, CancellationToken cancellationToken)
    {
        var compiled = path.EndsWith(".civet", StringComparison.OrdinalIgnoreCase)
            ? CivetCompiler.Compile(text, new CompileOptions { FileName = path, Js = true, SourceMap = true, CancellationToken = cancellationToken })
            : null;
        if (compiled is { Success: false })
        {
            diagnostics.AddRange(compiled.Diagnostics);
            return null;
        }

        var outcome = ScriptSandbox.RunModule(compiled?.Code ?? text, Serializer, ScriptLimits.Config, cancellationToken);
        if (outcome is ScriptOutcome.Completed completed)
            return completed.Text;

        var (reason, (line, column)) = outcome switch
        {
            ScriptOutcome.NeedsNode needs => (
                $"it uses '{needs.Feature}', but configs run without Node, modules, files or network. Write the values out, or set CivetParseOptions in the project.",
                TextPosition.Of(text, Math.Max(0, text.IndexOf(needs.Feature, StringComparison.Ordinal)))),
            ScriptOutcome.Failed failed => (failed.Reason, Locate(failed, compiled?.SourceMap)),
            _ => (((ScriptOutcome.NotSerializable)outcome).Reason, new TextPosition(1, 1)),
        };
        diagnostics.Add(HostDiagnostics.ConfigScriptFailed(path, line, column, reason));
        return null;
    }

    private static TextPosition Locate(ScriptOutcome.Failed failure, string? sourceMap)
    {
        var (line, column) = sourceMap is null ? (failure.Line, failure.Column) : SourceMap.Parse(sourceMap).FindOriginal(failure.Line, failure.Column);
        return new(Math.Max(1, line), Math.Max(1, column));
    }
}
