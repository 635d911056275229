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
        var holeMark = HoleMarkIn(quote);
        if (OpensBlockString(p))
            return ParseQuoted(p, 3, holeMark, isType) is { } block ? BlockStrings.Dedent(block, _language.TabWidth) : null;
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

    private char HoleMarkIn(char quote) => quote == '`' ? '$' : quote == '"' && _language.CoffeeInterpolation ? '#' : '\0';

    /// <summary>The position after a string that starts at <paramref name="p"/>, or 0 if it has holes or is not closed.</summary>
    private int HolelessStringEnd(int p)
    {
        var quoteCount = OpensBlockString(p) ? 3 : 1;
        return ChunkEnd(p + quoteCount, p, quoteCount, HoleMarkIn(At(p))) is var end && At(end) == At(p) ? end + quoteCount : 0;
    }

    /// <summary>Where a hole or the closing quotes next start in the string opened at <paramref name="open"/>; otherwise the end of the file.</summary>
    [MethodImpl(Jit.Hot)]
    private int ChunkEnd(int p, int open, int quoteCount, char holeMark)
    {
        var quote = _text[open];
        while (p < _text.Length && _text.AsSpan(p).IndexOfAny(quote, holeMark, '\\') is >= 0 and var plainLength)
        {
            var c = _text[p += plainLength];
            if (c == quote ? quoteCount == 1 || OpensBlockString(p) : c is '$' or '#' && At(p + 1) == '{')
                return p;
            p += c == '\\' ? 2 : 1;
        }
        return _text.Length;
    }

    private Literal? ParsePlainStringAt(int p)
    {
        if (ChunkEnd(p + 1, p, quoteCount: 1, holeMark: '\0') + 1 is var end && end <= _text.Length)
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
        var template = new Template(new(2), []) { ChunkBounds = [] };
        for (var chunkStart = open + quoteCount; ChunkEnd(chunkStart, open, quoteCount, holeMark) is var p && p < _text.Length; chunkStart = _pos)
        {
            template.Chunks.Add(_text.Substring(chunkStart, p - chunkStart));
            template.ChunkBounds.Add(chunkStart);
            template.ChunkBounds.Add(p);
            if (_text[p] != holeMark)
                return Take(template, open, p + quoteCount);
            if (ParseHole(p + 2, isType) is not { } hole)
                return (Template?)Backtrack(start);
            template.Holes.Add(hole);
        }
        ExpectCloser(_text.Length, _text.Substring(open, quoteCount), open);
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
}
