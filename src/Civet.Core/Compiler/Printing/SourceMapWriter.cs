using Civet.Core.Syntax;

namespace Civet.Core.Printing;

/// <summary>Writes a version 3 source map. Columns count UTF-16 units, as offsets in a .NET string do.</summary>
internal static class SourceMapWriter
{
    private const string Base64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    [MethodImpl(Jit.Hot)]
    public static string Write(SourceText source, string code, ReadOnlySpan<Mark> marks)
    {
        using var json = new PooledList<char>(source.Text.Length + (source.Text.Length / 8) + (marks.Length * 5) + 128);
        json.Add("{\"version\":3,\"sources\":[".AsSpan());
        StringText.AppendQuoted(json, source.FileName?.Replace('\\', '/') ?? "unknown");
        json.Add("],\"sourcesContent\":[".AsSpan());
        StringText.AppendQuoted(json, source.Text);
        json.Add("],\"names\":[],\"mappings\":\"".AsSpan());

        var output = new SourceText(code, null);
        (int Line, int Column, int SourceLine, int SourceColumn, bool StartsLine) last = (0, 0, 0, 0, true);
        for (var i = 0; i < marks.Length; i++)
        {
            if (!IsInnermost(marks, i))
                continue;
            var (line, column) = output.Locate(marks[i].Offset);
            var (sourceLine, sourceColumn) = source.Locate(marks[i].Position);
            if (line > last.Line)
                json.Add(';', line - last.Line);
            else if (!last.StartsLine)
                json.Add(',');
            AppendNumber(json, line > last.Line ? column : column - last.Column);
            json.Add('A');
            AppendNumber(json, sourceLine - last.SourceLine);
            AppendNumber(json, sourceColumn - last.SourceColumn);
            last = (line, column, sourceLine, sourceColumn, false);
        }
        json.Add("\"}".AsSpan());
        return json.Items.ToString();
    }

    /// <summary>Of the nodes that start at one place in the output, the last is the token that stands there.</summary>
    [MethodImpl(Jit.Hot)]
    private static bool IsInnermost(ReadOnlySpan<Mark> marks, int index)
    {
        for (var next = index + 1; next < marks.Length && marks[next].Offset == marks[index].Offset; next++)
        {
            if ((marks[next].Kind & MarkKind.Mapped) != 0)
                return false;
        }
        return (marks[index].Kind & MarkKind.Mapped) != 0;
    }

    [MethodImpl(Jit.Hot)]
    private static void AppendNumber(PooledList<char> json, int value)
    {
        var rest = value < 0 ? (-value << 1) | 1 : value << 1;
        for (; rest >= 32; rest >>= 5)
            json.Add(Base64[(rest & 31) | 32]);
        json.Add(Base64[rest]);
    }
}
