using System.Globalization;
using System.Text;

namespace Civet.Core.Syntax;

/// <summary>Converts between strings and the text of JavaScript's literals.</summary>
internal static class StringText
{
    /// <summary>A literal that JSON accepts too.</summary>
    public static string Quote(string value)
    {
        using var text = new PooledList<char>(value.Length + 2);
        AppendQuoted(text, value);
        return text.Items.ToString();
    }

    [MethodImpl(Jit.Hot)]
    public static void AppendQuoted(PooledList<char> text, string value)
    {
        text.Add('"');
        var copied = 0;
        for (var i = 0; i < value.Length; i++)
        {
            var c = value[i];
            if (c is >= ' ' and < '\uD800' and not ('"' or '\\') or > '\uDFFF')
                continue;
            if (char.IsSurrogatePair(value, i))
            {
                i++;
                continue;
            }
            var escape = c switch
            {
                '"' => "\\\"",
                '\\' => "\\\\",
                '\n' => "\\n",
                '\r' => "\\r",
                '\t' => "\\t",
                _ => "\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture),
            };
            text.Add(value.AsSpan(copied, i - copied));
            text.Add(escape.AsSpan());
            copied = i + 1;
        }
        text.Add(value.AsSpan(copied));
        text.Add('"');
    }

    public static string Unquote(string literal)
    {
        var end = literal.Length - 1;
        if (literal.IndexOf('\\') < 0)
            return literal.Substring(1, end - 1);

        var value = new StringBuilder(end);
        for (var i = 1; i < end; i++)
        {
            if (literal[i] != '\\')
            {
                value.Append(literal[i]);
            }
            else if (TryReadCodePoint(literal, i, out var codePoint, out var after))
            {
                value.Append(codePoint <= char.MaxValue ? ((char)codePoint).ToString() : char.ConvertFromUtf32(codePoint));
                i = after - 1;
            }
            else if (literal[++i] is '\r' or '\n')
            {
                i += literal[i] == '\r' && literal[i + 1] == '\n' ? 1 : 0;
            }
            else
            {
                value.Append(Unescape(literal[i]));
            }
        }
        return value.ToString();
    }

    private static char Unescape(char letter) =>
        letter switch { 'n' => '\n', 'r' => '\r', 't' => '\t', 'b' => '\b', 'f' => '\f', 'v' => '\v', '0' => '\0', _ => letter };

    /// <summary>Reads <c>\x41</c>, <c>\u0041</c> or <c>\u{41}</c> at the backslash.</summary>
    public static bool TryReadCodePoint(string text, int backslash, out int codePoint, out int end)
    {
        var rest = text.AsSpan(backslash + 1);
        var isBraced = rest.StartsWith("u{".AsSpan());
        var start = backslash + (isBraced ? 3 : 2);
        var length = isBraced
            ? rest.Slice(0, Math.Min(rest.Length, 16)).IndexOf('}') - 2
            : rest switch { ['u', ..] => 4, ['x', ..] => 2, _ => 0 };
        end = start + length + (isBraced ? 1 : 0);
        codePoint = 0;
        if (length <= 0 || end > text.Length)
            return false;
        for (var i = start; i < start + length; i++)
        {
            if (!Uri.IsHexDigit(text[i]) || (codePoint = (codePoint * 16) + Uri.FromHex(text[i])) > 0x10FFFF)
                return false;
        }
        return true;
    }

    /// <summary>Escapes what would end a template or open a hole in it. Existing escapes stay.</summary>
    public static string EscapeForTemplate(string text)
    {
        if (text.AsSpan().IndexOfAny('`', '$') < 0)
            return text;
        var escaped = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\\' && i + 1 < text.Length)
                escaped.Append(text[i++]);
            else if (text[i] == '`' || (text[i] == '$' && i + 1 < text.Length && text[i + 1] == '{'))
                escaped.Append('\\');
            escaped.Append(text[i]);
        }
        return escaped.ToString();
    }

    /// <summary>Turns line breaks into <c>\n</c>, except those that a backslash continues. Of CRLF, it continues only the CR.</summary>
    public static string EscapeLineBreaks(string text)
    {
        if (text.AsSpan().IndexOfAny('\n', '\r') < 0)
            return text;
        var escaped = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var isEscape = text[i] == '\\' && i + 1 < text.Length;
            var start = isEscape ? i++ : i;
            var isBreak = text[i] is '\n' or '\r';
            if (!isEscape && text[i] == '\r' && i + 1 < text.Length && text[i + 1] == '\n')
                i++;
            if (isBreak && !isEscape)
                escaped.Append("\\n");
            else
                escaped.Append(text, start, i + 1 - start);
        }
        return escaped.ToString();
    }
}
