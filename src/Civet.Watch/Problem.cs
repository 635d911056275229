using Civet.Core.Text;

namespace Civet.Watch;

/// <summary>A diagnostic as the terminal and the overlay show it.</summary>
/// <param name="IsError">Whether it is an error rather than a warning.</param>
/// <param name="Heading">MSBuild's form of it: <c>file(line,col): error CVT1001: message</c>.</param>
/// <param name="Excerpt">Its source line with a caret below, or nothing.</param>
internal sealed record Problem(bool IsError, string Heading, string Excerpt)
{
    private const int Reach = 100;

    public static Problem From(Diagnostic diagnostic) => new(diagnostic.Severity == DiagnosticSeverity.Error, diagnostic.ToString(), Quote(diagnostic));

    private static string Quote(Diagnostic diagnostic)
    {
        if (diagnostic is not { File: { } file, Line: > 0 }
            || SourceDecoder.Read(file).Text.Replace("\r\n", "\n").Split('\n', '\r').ElementAtOrDefault(diagnostic.Line - 1) is not { } line)
        {
            return "";
        }

        // Of a very long line, only the part around the problem is shown. A control character would act on the terminal.
        var column = Math.Clamp(diagnostic.Column - 1, 0, line.Length);
        var start = Math.Max(0, column - Reach);
        var shown = string.Concat(line[start..Math.Min(line.Length, column + Reach)].Select(c => char.IsControl(c) && c != '\t' ? '\uFFFD' : c));
        var indent = string.Concat(shown[..(column - start)].Select(c => c == '\t' ? c : ' '));
        var number = $"{diagnostic.Line}";
        return $"{number} | {shown}\n{new string(' ', number.Length)} | {indent}^";
    }
}
