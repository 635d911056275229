using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Civet.Core.Text;

/// <summary>JSON as people write it in configs: with comments and trailing commas.</summary>
internal static class LenientJson
{
    /// <exception cref="JsonException">The text is malformed.</exception>
    public static JsonDocument Parse(string text) => JsonDocument.Parse(text, new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });

    public static TextPosition Locate(string text, JsonException exception)
    {
        var line = (int)(exception.LineNumber ?? 0);
        var bytes = Encoding.UTF8.GetBytes(text.Split('\n').ElementAtOrDefault(line) ?? "");
        return new(line + 1, Encoding.UTF8.GetCharCount(bytes, 0, (int)Math.Min(exception.BytePositionInLine ?? 0, bytes.Length)) + 1);
    }

    /// <summary>The exception's message without its position, which counts from 0 and in bytes.</summary>
    public static string Reason(JsonException exception) => Regex.Replace(exception.Message, " LineNumber:.*", "");
}
