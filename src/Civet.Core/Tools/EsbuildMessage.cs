using System.Text;

namespace Civet.Core.Tools;

/// <summary>An error or warning from esbuild. Lines and columns count from 1, columns in UTF-16 units; 0 means unknown.</summary>
internal sealed record EsbuildMessage(DiagnosticSeverity Severity, string Text, string? File = null, int Line = 0, int Column = 0)
{
    /// <summary>The errors, then the warnings, of a response to any command.</summary>
    public static List<EsbuildMessage> ReadAll(IReadOnlyDictionary<string, object?> response) =>
        // esbuild answers a request with a bad flag with this one key.
        response.TryGetValue("error", out var error)
            ? [new(DiagnosticSeverity.Error, (string)error!)]
            : [.. Read(response["errors"], DiagnosticSeverity.Error), .. Read(response["warnings"], DiagnosticSeverity.Warning)];

    private static IEnumerable<EsbuildMessage> Read(object? messages, DiagnosticSeverity severity)
    {
        foreach (var message in ((object?[])messages!).Cast<Dictionary<string, object?>>())
        {
            var text = (string)message["text"]!;
            yield return message["location"] is Dictionary<string, object?> place
                ? new(severity, text, (string)place["file"]!, (int)place["line"]!, Utf16Length((string)place["lineText"]!, (int)place["column"]!) + 1)
                : new(severity, text);
        }
    }

    private static int Utf16Length(string line, int utf8Length)
    {
        var bytes = Encoding.UTF8.GetBytes(line);
        return Encoding.UTF8.GetCharCount(bytes, 0, Math.Min(utf8Length, bytes.Length));
    }
}
