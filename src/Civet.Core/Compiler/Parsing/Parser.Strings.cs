using System.Text;
using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Strings and templates, in all their quotes.
internal sealed partial class Parser
{
    private static bool IsQuote(char c) => c is '"' or '\'' or '`';

    private bool OpensBlockString(int p) => At(p + 1) == At(p) && At(p + 2) == At(p);

    /// <summary>A <see cref="Literal"/> if plain quotes can hold the text, otherwise a <see cref="Template"/>.</summary>
    private Node? ParseStringAt(int p, bool isType = false)
    {
        var quote = At(p);
        var holeMark = quote == '`' ? '$' : quote == '"' && _language.CoffeeInterpolation ? '#' : '\0';
        if (OpensBlockString(p))
            return ParseQuoted(p, 3, holeMark, isType) is { } block ? Dedent(block) : null;
        if (holeMark == '\0')
            return ParsePlainStringAt(p);

        var template = ParseQuoted(p, 1, holeMark, isType);
        if (quote == '`')
            return template;
        // Double quotes whose holes do not parse are a plain string.
        if (template is null || template.Holes.Count == 0)
            return ParsePlainStringAt(p) is { } plain ? new Literal(plain.Kind, plain.Text) { AllowsHoles = true }.At(plain) : null;
        for (var i = 0; i < template.Chunks.Count; i++)
            template.Chunks[i] = StringText.EscapeForTemplate(StringText.EscapeLineBreaks(template.Chunks[i]));
        return template;
    }

    /// <summary>Whether a string that can have no holes starts here.</summary>
    private bool IsPlainQuote(int p) => (At(p) == '\'' || (At(p) == '"' && !_language.CoffeeInterpolation)) && !OpensBlockString(p);

    /// <summary>The position after the quote that closes the one at <paramref name="p"/>, or 0.</summary>
    [MethodImpl(Jit.Hot)]
    private int PlainStringEnd(int p)
    {
        for (var end = p + 1; end < _text.Length; end += _text[end] == '\\' ? 2 : 1)
        {
            if (_text[end] == _text[p])
                return end + 1;
        }
        return 0;
    }

    private Literal? ParsePlainStringAt(int p)
    {
        if (PlainStringEnd(p) is > 0 and var end)
            return Take(new Literal(LiteralKind.String, StringText.EscapeLineBreaks(_text.Substring(p, end - p))), p, end);
        ExpectCloser(_text.Length, _text[p].ToString(), p);
        return null;
    }

    /// <summary>Any string, as the template that a tag receives.</summary>
    private Template? ParseTemplateAt(int p) => ParseStringAt(p) switch
    {
        Literal plain => new Template([StringText.EscapeForTemplate(plain.Text.Substring(1, plain.Text.Length - 2))], [])
        {
            ChunkBounds = [plain.Start, plain.End],
        }.At(plain),
        var template => (Template?)template,
    };

    private Template? ParseQuoted(int open, int quoteCount, char holeMark, bool isType)
    {
        var start = _pos;
        var closer = _text.Substring(open, quoteCount);
        var template = new Template([], []) { ChunkBounds = [] };
        var chunkStart = open + quoteCount;
        for (var p = chunkStart; p < _text.Length;)
        {
            if (_text.AsSpan(p).IndexOfAny(closer[0], holeMark, '\\') is not (>= 0 and var plainLength))
                break;
            var c = _text[p += plainLength];
            var isEnd = c == closer[0] && At(p, closer);
            if (!isEnd && (c != holeMark || holeMark == '\0' || At(p + 1) != '{'))
            {
                p += c == '\\' ? 2 : 1;
                continue;
            }

            template.Chunks.Add(_text.Substring(chunkStart, p - chunkStart));
            template.ChunkBounds.AddRange([chunkStart, p]);
            if (isEnd)
                return Take(template, open, p + quoteCount);
            if (ParseHole(p + 2, isType) is not { } hole)
                return (Template?)Backtrack(start);
            template.Holes.Add(hole);
            chunkStart = p = _pos;
        }
        ExpectCloser(_text.Length, closer, open);
        return (Template?)Backtrack(start);
    }

    /// <summary>The code of <c>${…}</c>, and the closing brace.</summary>
    private Node? ParseHole(int contentStart, bool isType)
    {
        var start = _pos;
        _pos = contentStart;
        using var scope = Unlimited();
        var value = isType ? ParseTypeAcrossLines() : ParseEnclosed(static parser => parser.ParseListingExpression());
        return value is not null && EatCloser('}', contentStart - 1) ? value : Backtrack(start);
    }

    /// <summary>Removes the first and last line of a block string if they are blank, and the indentation common to the rest.</summary>
    private Template Dedent(Template template)
    {
        var chunks = template.Chunks;
        var last = chunks.Count - 1;
        // If text follows the opening quotes, each chunk that opens with a line break is dedented by itself.
        var startsBelow = OpensWithLineBreak(chunks[0]);
        var shared = startsBelow ? CommonIndentation(chunks) : 0;
        for (var i = 0; i <= last; i++)
        {
            var common = !startsBelow && OpensWithLineBreak(chunks[i]) ? CommonIndentation([chunks[i]]) : shared;
            var text = common > 0 ? RemoveIndentation(chunks[i], common) : chunks[i];
            if (i == 0 && startsBelow)
                text = text.Substring(text.IndexOf('\n') + 1);
            if (i == last && text.TrimEnd(' ', '\t') is [.., '\n'] trimmed)
                text = WithoutContinuation(trimmed.Substring(0, trimmed.Length - (trimmed.EndsWith("\r\n", StringComparison.Ordinal) ? 2 : 1)));
            chunks[i] = StringText.EscapeForTemplate(text);
        }
        return template;
    }

    /// <summary>A backslash whose line break is gone would escape the closing quote.</summary>
    private static string WithoutContinuation(string text) => text.Substring(0, text.Length - ((text.Length - text.TrimEnd('\\').Length) % 2));

    private static bool OpensWithLineBreak(string chunk) => chunk.AsSpan().TrimStart(" \t".AsSpan()) is ['\n', ..] or ['\r', '\n', ..];

    private int CommonIndentation(List<string> chunks)
    {
        var common = int.MaxValue;
        for (var index = 0; index < chunks.Count; index++)
        {
            var text = chunks[index];
            for (var i = text.IndexOf('\n'); i >= 0; i = text.IndexOf('\n', i))
            {
                var level = 0;
                for (i++; i < text.Length && IsSpace(text[i]); i++)
                    level += text[i] == '\t' ? _language.TabWidth : 1;
                if (i < text.Length ? !IsLineBreak(text[i]) : index < chunks.Count - 1)
                    common = Math.Min(common, level);
            }
        }
        return common == int.MaxValue ? 0 : common;
    }

    [MethodImpl(Jit.Hot)]
    private string RemoveIndentation(string text, int level)
    {
        var result = new StringBuilder(text.Length);
        var left = 0;
        foreach (var c in text)
        {
            if (left > 0 && IsSpace(c))
            {
                left -= c == '\t' ? _language.TabWidth : 1;
                result.Append(' ', Math.Max(0, -left));
                continue;
            }
            left = c == '\n' ? level : 0;
            result.Append(c);
        }
        return result.ToString();
    }
}
