namespace Civet.Core;

/// <summary>A file's text, and the lines and columns of its offsets.</summary>
internal sealed class SourceText(string text, string? fileName)
{
    private List<int>? _lineStarts;
    private int _lastLine;

    public string Text { get; } = text;

    public string? FileName { get; } = fileName;

    /// <summary>The line and column of an offset, both from 0.</summary>
    [MethodImpl(Jit.Hot)]
    public (int Line, int Column) Locate(int offset)
    {
        var starts = _lineStarts ??= FindLineStarts();
        // Source maps ask for neighbouring offsets in turn.
        if (offset < starts[_lastLine] || (_lastLine + 1 < starts.Count && offset >= starts[_lastLine + 1]))
        {
            var isOnNextLine = offset >= starts[_lastLine] && (_lastLine + 2 == starts.Count || offset < starts[_lastLine + 2]);
            var index = isOnNextLine ? _lastLine + 1 : starts.BinarySearch(offset);
            _lastLine = index >= 0 ? index : ~index - 1;
        }
        return (_lastLine, offset - starts[_lastLine]);
    }

    /// <summary>Whether only spaces and tabs precede the offset on its line.</summary>
    [MethodImpl(Jit.Hot)]
    public bool StartsLine(int offset)
    {
        while (offset > 0 && Text[offset - 1] is ' ' or '\t')
            offset--;
        return offset == 0 || Text[offset - 1] is '\n' or '\r';
    }

    public Diagnostic Describe(DiagnosticSeverity severity, string code, string message, int start, int end)
    {
        start = Math.Min(Math.Max(start, 0), Text.Length);
        var (line, column) = Locate(start);
        var (endLine, endColumn) = Locate(Math.Min(Math.Max(start, end), Text.Length));
        return new Diagnostic(severity, code, message, FileName, line + 1, column + 1, endLine + 1, endColumn + 1);
    }

    [MethodImpl(Jit.Hot)]
    private List<int> FindLineStarts()
    {
        List<int> starts = new((Text.Length / 24) + 1) { 0 };
        for (var offset = 0; Text.AsSpan(offset).IndexOfAny('\n', '\r') is >= 0 and var found;)
        {
            offset += found + 1;
            if (Text[offset - 1] == '\r' && offset < Text.Length && Text[offset] == '\n')
                offset++;
            starts.Add(offset);
        }
        return starts;
    }

    public bool SpansLines(int start, int end) => start >= 0 && start < end && Text.AsSpan(start, end - start).IndexOfAny('\n', '\r') >= 0;

    /// <summary>How many spaces and tabs open the line that holds a position.</summary>
    public int IndentationOfLine(int position)
    {
        var line = Text.AsSpan(position - Locate(position).Column);
        return line.Length - line.TrimStart(" \t".AsSpan()).Length;
    }
}
