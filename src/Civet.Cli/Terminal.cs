using Civet.Core.Build;
using Civet.Core.Text;

namespace Civet.Cli;

/// <summary>Where the tool runs.</summary>
/// <param name="Folder">The working folder.</param>
/// <param name="Input">Standard input, or null if a person is typing there.</param>
/// <param name="Output">For code and results.</param>
/// <param name="Errors">For diagnostics and progress.</param>
internal sealed record Terminal(string Folder, Stream? Input, TextWriter Output, TextWriter Errors)
{
    private const int MaxExcerptWidth = 160;

    public string FullPath(string path) => Path.GetFullPath(path, Folder);

    /// <summary>A path as the user would type it.</summary>
    public string Display(string path) => Path.IsPathRooted(path) ? Paths.Within(Folder, path) ?? path : path;

    /// <summary>Prints diagnostics, each with its source line and a caret, and says whether they were only warnings.</summary>
    /// <param name="diagnostics">What to print.</param>
    /// <param name="source">The source that they are about. Without it, each one's own file is read.</param>
    public bool Report(IEnumerable<Diagnostic> diagnostics, Source? source = null)
    {
        var succeeded = true;
        foreach (var found in diagnostics)
        {
            var file = source?.Path ?? found.File;
            Errors.WriteLine(new Diagnostic(found.Severity, found.Code, found.Message, file is null ? null : Display(file), found.Line, found.Column));
            if (found.Line > 0 && file is not null)
                PrintExcerpt(source?.Read().Text ?? SourceDecoder.Read(file).Text, found);
            succeeded &= found.Severity != DiagnosticSeverity.Error;
        }
        return succeeded;
    }

    private void PrintExcerpt(string text, Diagnostic diagnostic)
    {
        if (text.Length == 0 || text.Split(["\r\n", "\r", "\n"], StringSplitOptions.None).ElementAtOrDefault(diagnostic.Line - 1) is not { } line)
            return;

        var at = Math.Clamp(diagnostic.Column - 1, 0, line.Length);
        var start = line.Length > MaxExcerptWidth ? Math.Max(0, at - (MaxExcerptWidth / 2)) : 0;
        var end = Math.Min(line.Length, start + MaxExcerptWidth);
        var width = diagnostic.EndLine == diagnostic.Line ? Math.Min(diagnostic.EndColumn - 1, end) - at : 1;
        // Tabs stay tabs, so that the caret lines up at any tab width.
        var padding = string.Concat(line[start..at].Select(letter => letter == '\t' ? '\t' : ' '));
        var number = $"  {diagnostic.Line}";
        Errors.WriteLine($"{number} | {line[start..end]}");
        Errors.WriteLine($"{new string(' ', number.Length)} | {padding}{new string('^', Math.Max(1, width))}");
    }
}
