using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Civet.Core.Build;

/// <summary>The mappings of a version 3 source map that has one source.</summary>
internal sealed class SourceMap(string mappings, IReadOnlyList<string> names)
{
    private const string Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    public static SourceMap Parse(string json)
    {
        using var document = JsonDocument.Parse(json);
        var root = document.RootElement;
        return new(root.GetProperty("mappings").GetString()!, root.TryGetProperty("names", out var names) ? [.. names.EnumerateArray().Select(name => name.GetString()!)] : []);
    }

    public static string ToDataUrl(byte[] json) => "data:application/json;base64," + Convert.ToBase64String(json);

    /// <summary>Appends one number of a mapping, as a base 64 variable-length quantity.</summary>
    public static void AppendNumber(StringBuilder mappings, int number)
    {
        var rest = number < 0 ? (-number << 1) | 1 : number << 1;
        for (; rest > 31; rest >>= 5)
            mappings.Append(Digits[(rest & 31) | 32]);
        mappings.Append(Digits[rest]);
    }

    /// <summary>The map of the output <paramref name="fileName"/>. It embeds the source, which is never served.</summary>
    public byte[] ToJson(string fileName, string sourceUrl, string sourceText)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            writer.WriteStartObject();
            writer.WriteNumber("version", 3);
            writer.WriteString("file", fileName);
            WriteArray(writer, "sources", [sourceUrl]);
            WriteArray(writer, "sourcesContent", [sourceText]);
            WriteArray(writer, "names", names);
            writer.WriteString("mappings", mappings);
            writer.WriteEndObject();
        }
        return stream.ToArray();
    }

    /// <summary>The same map as a URL, for a tool that takes it inside the code.</summary>
    public string ToDataUrl(string fileName, string sourceUrl, string sourceText) => ToDataUrl(ToJson(fileName, sourceUrl, sourceText));

    /// <summary>Where a place in the output came from, or (0, 0) if nothing maps up to it. All count from 1.</summary>
    public (int Line, int Column) FindOriginal(int line, int column)
    {
        var found = (0, 0);
        var (outputLine, outputColumn, sourceLine, sourceColumn) = (1, 1, 1, 1);
        var isOnLine = false;
        for (var i = 0; i < mappings.Length && outputLine <= line;)
        {
            if (mappings[i] is ';' or ',')
            {
                if (mappings[i++] == ';')
                    (outputLine, outputColumn) = (outputLine + 1, 1);
                continue;
            }

            outputColumn += ReadNumber(ref i);
            if (IsSegmentEnd(i))
                continue;
            ReadNumber(ref i);
            sourceLine += ReadNumber(ref i);
            sourceColumn += ReadNumber(ref i);
            if (!IsSegmentEnd(i))
                ReadNumber(ref i);

            // Generated code before a line's first mapping belongs to that mapping rather than to the line above.
            if (isOnLine && outputColumn > column)
                break;
            found = (sourceLine, sourceColumn);
            isOnLine = outputLine == line;
        }
        return found;
    }

    private static void WriteArray(Utf8JsonWriter writer, string name, IEnumerable<string> values)
    {
        writer.WriteStartArray(name);
        foreach (var value in values)
            writer.WriteStringValue(value);
        writer.WriteEndArray();
    }

    private bool IsSegmentEnd(int index) => index == mappings.Length || mappings[index] is ';' or ',';

    private int ReadNumber(ref int index)
    {
        var (number, shift) = (0, 0);
        int digit;
        do
        {
            digit = Digits.IndexOf(mappings[index++]);
            number |= (digit & 31) << shift;
            shift += 5;
        }
        while ((digit & 32) != 0);
        return (number & 1) == 1 ? -(number >> 1) : number >> 1;
    }
}
