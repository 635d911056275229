using System.Text;
using Civet.Core.Syntax;

namespace Civet.Core.Printing;

/// <summary>Writes a version 3 source map. Columns count UTF-16 units, as offsets in a .NET string do.</summary>
internal static class SourceMapWriter
{
    private const string Base64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    public static string Write(SourceText source, string code, List<Mark> marks)
    {
        var json = new StringBuilder(source.Text.Length + (source.Text.Length / 8) + (marks.Count * 5) + 128);
        StringText.AppendQuoted(json.Append("{\"version\":3,\"sources\":["), source.FileName?.Replace('\\', '/') ?? "unknown");
        StringText.AppendQuoted(json.Append("],\"sourcesContent\":["), source.Text);
        json.Append("],\"names\":[],\"mappings\":\"");

        var output = new SourceText(code, null);
        (int Line, int Column, int SourceLine, int SourceColumn, bool StartsLine) last = (0, 0, 0, 0, true);
        for (var i = 0; i < marks.Count; i++)
        {
            if (!IsInnermost(marks, i))
                continue;
            var (line, column) = output.Locate(marks[i].Offset);
            var (sourceLine, sourceColumn) = source.Locate(marks[i].Position);
            if (line > last.Line)
                json.Append(';', line - last.Line);
            else if (!last.StartsLine)
                json.Append(',');
            AppendNumber(json, line > last.Line ? column : column - last.Column);
            json.Append('A');
            AppendNumber(json, sourceLine - last.SourceLine);
            AppendNumber(json, sourceColumn - last.SourceColumn);
            last = (line, column, sourceLine, sourceColumn, false);
        }
        return json.Append("\"}").ToString();
    }

    /// <summary>Of the nodes that start at one place in the output, the last is the token that stands there.</summary>
    private static bool IsInnermost(List<Mark> marks, int index)
    {
        for (var next = index + 1; next < marks.Count && marks[next].Offset == marks[index].Offset; next++)
        {
            if ((marks[next].Kind & MarkKind.Mapped) != 0)
                return false;
        }
        return (marks[index].Kind & MarkKind.Mapped) != 0;
    }

    private static void AppendNumber(StringBuilder json, int value)
    {
        var rest = value < 0 ? (-value << 1) | 1 : value << 1;
        for (; rest >= 32; rest >>= 5)
            json.Append(Base64[(rest & 31) | 32]);
        json.Append(Base64[rest]);
    }
}
