using System.Text;
using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Numbers, regular expressions, symbols and the literal words.
internal sealed partial class Parser
{
    /// <summary>A literal as patterns and types allow it: a signed number, a plain string or a word.</summary>
    private Literal? ParseConstantAt(int p) => At(p) is '"' or '\'' ? ParsePlainStringAt(p) : ParseSignedNumberAt(p) ?? ParseLiteralWordAt(p);

    [MethodImpl(Jit.Hot)]
    private Literal? ParseLiteralWordAt(int p)
    {
        var word = WordAt(p);
        var literal = word switch
        {
            "true" or "false" => Make.Boolean(word == "true"),
            "yes" or "on" or "no" or "off" when _language.CoffeeBooleans => Make.Boolean(word is "yes" or "on"),
            "null" => Make.Null(),
            _ => null,
        };
        return literal is null ? null : Take(literal, p, p + word.Length);
    }

    private Literal? ParseSignedNumberAt(int p)
    {
        if (At(p) is not ('+' or '-'))
            return ParseNumberAt(p);
        return ParseNumberAt(p + 1) is { } number ? Finish(new Literal(number.Kind, At(p) + number.Text), p) : null;
    }

    private Literal? ParseNumberAt(int p, bool wholeOnly = false)
    {
        var end = p;
        if (At(p) == '0' && At(p + 1) is 'x' or 'X' or 'b' or 'B' or 'o' or 'O' && Uri.IsHexDigit(At(p + 2)))
        {
            var highest = At(p + 1) switch { 'x' or 'X' => 15, 'o' or 'O' => 7, _ => 1 };
            end = SkipDigits(p + 2, highest);
        }
        else
        {
            end = At(p) == '0' ? p + 1 : SkipDigits(p, 9);
            if (!wholeOnly && At(end) == '.' && Characters.IsDigit(At(end + 1)))
                end = SkipDigits(end + 1, 9);
            else if (!wholeOnly && end > p && At(end) == '.' && SkipExponent(end + 1) > end + 1)
                end++;
            if (end == p)
                return null;
            if (!wholeOnly)
                end = SkipExponent(end);
        }

        var kind = At(end) == 'n' ? LiteralKind.BigInt : LiteralKind.Number;
        end += kind == LiteralKind.BigInt ? 1 : 0;
        return Characters.IsDigit(At(end)) ? null : Take(new Literal(kind, _text.Substring(p, end - p)), p, end);
    }

    private int SkipDigits(int p, int highest)
    {
        bool IsDigitAt(int i) => Uri.IsHexDigit(At(i)) && Uri.FromHex(At(i)) <= highest;
        var end = p;
        while (IsDigitAt(end) || (end > p && At(end) == '_' && IsDigitAt(end + 1)))
            end++;
        return end;
    }

    private int SkipExponent(int p)
    {
        var digits = At(p + 1) is '+' or '-' ? p + 2 : p + 1;
        return At(p) is 'e' or 'E' && Characters.IsDigit(At(digits)) ? SkipDigits(digits, 9) : p;
    }

    private Node? ParseRegexAt(int p)
    {
        if (OpensRegexBlock(p))
            return ParseRegexBlock(p);
        if (At(p + 1) is '/' or '*')
            return null;
        var end = p + 1;
        while (At(end) != '/')
        {
            if (end >= _text.Length || IsLineBreak(At(end)))
                return null;
            end = At(end) == '[' ? SkipCharacterClass(end) : At(end) == '\\' && !IsLineBreak(At(end + 1)) ? end + 2 : end + 1;
        }
        end = WordEnd(end + 1);
        return Take(new Literal(LiteralKind.Regex, _text.Substring(p, end - p)), p, end);
    }

    private int SkipCharacterClass(int open)
    {
        for (var p = open + 1; p < _text.Length && !IsLineBreak(At(p)); p += At(p) == '\\' ? 2 : 1)
        {
            if (At(p) == ']')
                return p + 1;
        }
        return open + 1;
    }

    /// <summary><c>///…///</c>, which ignores white space and comments and may have holes.</summary>
    private Node? ParseRegexBlock(int open)
    {
        var start = _pos;
        List<string> chunks = [];
        List<Node> holes = [];
        var chunk = new StringBuilder();
        var p = open + 3;
        while (!At(p, "///"))
        {
            var c = At(p);
            if (p >= _text.Length)
            {
                ExpectCloser(p, "///", open);
                return Backtrack(start);
            }
            if (At(p + 1) == '{' && (c == '$' || (c == '#' && _language.CoffeeInterpolation)) && ParseHole(p + 2, isType: false) is { } hole)
            {
                chunks.Add(chunk.ToString());
                chunk.Clear();
                holes.Add(hole);
                p = _pos;
            }
            else if (c == '#' ? _language.CoffeeComment && !At(p, "###") : At(p, "//") && !_language.CoffeeDiv)
            {
                p = EndOfLine(p);
            }
            else
            {
                p = AppendRegexPart(chunk, p);
            }
        }

        chunks.Add(chunk.ToString());
        var flags = WordAt(p + 3);
        var end = p + 3 + flags.Length;
        if (holes.Count == 0)
            return Take(new Literal(LiteralKind.Regex, $"/{(chunk.Length == 0 ? "(?:)" : chunks[0])}/{flags}"), open, end);
        var template = new Template(chunks.ConvertAll(text => text.Replace("\\", "\\\\").Replace("`", "\\`").Replace("$", "\\$")), holes);
        template.ChunkBounds = [open, .. holes.SelectMany(hole => new[] { hole.Start, hole.End }), end];
        return Take(Make.Call(Make.Word("RegExp"), flags.Length == 0 ? [template] : [template, Make.String(flags)]), open, end);
    }

    private int AppendRegexPart(StringBuilder chunk, int p)
    {
        var c = At(p);
        if (c == '\\' && p + 1 < _text.Length)
        {
            chunk.Append(At(p + 1) switch
            {
                ' ' => " ",
                '\n' => "\\n",
                '\r' => "\\r",
                '\t' => "\\t",
                '\v' => "\\v",
                '\f' => "\\f",
                '\u2028' => "\\u2028",
                '\u2029' => "\\u2029",
                var escaped => "\\" + escaped,
            });
            return p + 2;
        }
        var end = c == '[' ? SkipCharacterClass(p) : p + 1;
        if (c == '/')
            chunk.Append('\\');
        if (!char.IsWhiteSpace(c))
            chunk.Append(_text, p, end - p);
        return end;
    }

    /// <summary><c>:name</c> or <c>:"name"</c>.</summary>
    private Node? ParseSymbolAt(int p)
    {
        if (At(p) != ':')
            return null;
        if (ParseNameAt(p + 1) is { } name)
        {
            return Finish<Node>(Array.IndexOf(_language.Symbols, name.Name) >= 0
                ? Make.Member(Make.Word("Symbol"), name.Name)
                : Make.Call(Make.Word("Symbol"), "for", Make.String(name.Unescaped ?? name.Name)), p);
        }
        if (At(p + 1) is not ('"' or '\'') || ParsePlainStringAt(p + 1) is not { } text)
            return null;
        return Finish<Node>(Array.IndexOf(_language.Symbols, text.KeyName()) >= 0
            ? new IndexAccess(Make.Word("Symbol"), text)
            : Make.Call(Make.Word("Symbol"), "for", text), p);
    }
}
