namespace Civet.Core.Build;

/// <summary>Collects diagnostics from any thread, and gives them back in an order that does not depend on timing.</summary>
internal sealed class DiagnosticLog
{
    // Keyed by text, so that one cause met in many files (a bad setting, a crashed tool) is reported once.
    private readonly Dictionary<string, Diagnostic> _diagnostics = [];

    public bool HasErrors { get; private set; }

    public void Add(Diagnostic diagnostic)
    {
        lock (_diagnostics)
        {
            _diagnostics[diagnostic.ToString()] = diagnostic;
            HasErrors |= diagnostic.Severity == DiagnosticSeverity.Error;
        }
    }

    public void AddRange(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
            Add(diagnostic);
    }

    public List<Diagnostic> ToList()
    {
        lock (_diagnostics)
        {
            var sorted = _diagnostics.Values.ToList();
            sorted.Sort((a, b) =>
                a.File != b.File ? string.CompareOrdinal(a.File, b.File)
                : a.Line != b.Line ? a.Line - b.Line
                : a.Column != b.Column ? a.Column - b.Column
                : string.CompareOrdinal(a.Message, b.Message));
            return sorted;
        }
    }
}
