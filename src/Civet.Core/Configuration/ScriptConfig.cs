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
        var isCivet = path.EndsWith(".civet", StringComparison.OrdinalIgnoreCase);
        var module = text;
        if (isCivet)
        {
            var compiled = CivetCompiler.Compile(text, new CompileOptions { FileName = path, Js = true, CancellationToken = cancellationToken });
            if (!compiled.Success)
            {
                diagnostics.AddRange(compiled.Diagnostics);
                return null;
            }
            module = compiled.Code;
        }

        var outcome = ScriptSandbox.RunModule(module, Serializer, ScriptLimits.Config, cancellationToken);
        if (outcome is ScriptOutcome.Completed completed)
            return completed.Text;

        var (reason, (line, column)) = outcome switch
        {
            ScriptOutcome.NeedsNode needs => (
                $"it uses '{needs.Feature}', but configs run without Node, modules, files or network. Write the values out, or set CivetParseOptions in the project.",
                TextPosition.Of(text, Math.Max(0, text.IndexOf(needs.Feature, StringComparison.Ordinal)))),
            // Compiled Civet keeps its lines, but not its columns.
            ScriptOutcome.Failed failed => (failed.Reason, new TextPosition(Math.Max(1, failed.Line), isCivet ? 1 : Math.Max(1, failed.Column))),
            _ => (((ScriptOutcome.NotSerializable)outcome).Reason, new TextPosition(1, 1)),
        };
        diagnostics.Add(HostDiagnostics.ConfigScriptFailed(path, line, column, reason));
        return null;
    }
}
