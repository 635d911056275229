using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Object literals, with braces and without.
internal sealed partial class Parser
{
    /// <summary>Where the statement being parsed starts. An unbraced object there needs its colon right after the key.</summary>
    private int _statementStart = -1;

    private Node? ParseKeyAt(int p)
    {
        var c = At(p);
        if (HyphenatedNameEnd(p) is > 0 and var end)
            return Take(Make.String(_text.Substring(p, end - p)), p, end);
        if (ParseMemberNameAt(p) is { } name)
            return Make.Key(name);

        var key = c switch
        {
            '[' => ParseBrackets(p) is ArrayLiteral { Elements: [not (Spread or Hole) and var only] } ? only : null,
            '"' or '\'' or '`' => ParseStringAt(p),
            ':' => ParseSymbolAt(p),
            _ => ParseSignedNumberAt(p),
        };
        return key is null ? null : key is Literal && c is not ('[' or '+' or '-') ? key : Finish(new ComputedKey(key), p);
    }

    /// <summary>The end of a key such as <c>Content-Type</c>, or 0 if none with a colon after it starts here.</summary>
    private int HyphenatedNameEnd(int p)
    {
        var (end, hasHyphen) = (p, false);
        if (!Characters.IsNameStart(At(At(p) == '-' ? p + 1 : p)) && !At(p, "-:"))
            return 0;
        for (; Characters.IsNamePart(At(end)) || (At(end) == '-' && (Characters.IsNamePart(At(end + 1)) || At(end + 1) == ':')); end++)
            hasHyphen |= At(end) == '-';
        return hasHyphen && At(end) == ':' ? end : 0;
    }

    private bool IsKeyColon(int p) => At(p) == ':' && At(p + 1) is not ('=' or ':');

    /// <summary>Whether a keyword is a key. At the start of an item, its colon may stand apart.</summary>
    private bool IsKeyAt(int start, int end) =>
        At(end) == ':' || (start == _itemStart && start != _statementStart && !Has(Limits.NoSpacedKey) && At(SkipSpace(end)) == ':');

    /// <summary>Consumes a key and its colon, and returns the property still without its value.</summary>
    [MethodImpl(Jit.Hot)]
    private Property? ScanKeyed(int p, bool isSnug)
    {
        var start = _pos;
        // Most names are not keys: see that before building anything.
        if (WordAt(p).Length is > 0 and var length && At(p + length) is not (':' or '-' or '?') && (isSnug || At(SkipSpace(p + length)) != ':'))
            return null;
        if (IsQuote(At(p)) && HolelessStringEnd(p) is > 0 and var end && At(SkipSpace(end)) is not (':' or '?'))
            return null;
        if (ParseKeyAt(p) is { } key)
        {
            var isOptional = !isSnug && EatAt(_pos, '?');
            var colon = isSnug ? _pos : SkipSpace(_pos);
            if (IsKeyColon(colon))
                return Take(new Property(key, key) { IsOptional = isOptional }, p, colon + 1);
        }
        _pos = start;
        return null;
    }

    private Property? ParseKeyed(int p, bool isSnug, bool allowsPostfix, bool isInline = false)
    {
        var start = _pos;
        if (ScanKeyed(p, isSnug) is not { } property)
            return null;
        if ((isInline ? ParseValueAcrossLines(allowsPostfix) : ParseValue(allowsPostfix)) is not { } value)
            return (Property?)Backtrack(start);
        property.Value = value;
        return Finish(property, p);
    }

    private bool StartsImplicitObject(int p)
    {
        using var lookahead = Lookahead();
        return !Has(Limits.NoImplicitObject) && ScanKeyed(p, isSnug: true) is not null;
    }

    /// <summary>An object without braces. One that starts a line of a block or list goes on over the aligned lines.</summary>
    [MethodImpl(Jit.Hot)]
    private ObjectLiteral? ParseImplicitObject(int p)
    {
        var spansLines = p == _itemStart;
        var isSnug = !spansLines || p == _statementStart || Has(Limits.NoSpacedKey);
        var ownsPostfix = spansLines && !Has(Limits.NoSpacedKey);
        var start = _pos;
        if (Has(Limits.NoImplicitObject) || ParseKeyed(p, isSnug, ownsPostfix, isInline: !spansLines) is not { } first)
            return null;
        if (IsConditionOnSymbol(first))
            return (ObjectLiteral?)Backtrack(start);
        if (!ownsPostfix && TakePostfixAboveKey(first) && !spansLines)
            return Finish(new ObjectLiteral([first]) { IsImplicit = true, TakesPostfixOfLine = true }, p);

        List<Node> properties = [first];
        while (true)
        {
            var end = _pos;
            var hasComma = Eat(',');
            var next = hasComma ? SkipUnlessDedented(_pos) : spansLines && TryAlignedLine(out var line) ? line.Start : _text.Length;
            if (ParseKeyed(next, isSnug: false, allowsPostfix: true) is { } property && !IsConditionOnSymbol(property))
            {
                properties.Add(property);
                continue;
            }
            // A final comma is ours only where no list around us can claim it.
            if (!hasComma || !AtLineEnd(_pos) || (p != _statementStart && next < _text.Length && !AtLineEnd(next)))
                _pos = end;
            return Finish(new ObjectLiteral(properties) { IsImplicit = true }, p);
        }
    }

    /// <summary>In <c>f a: 1 if b</c> or an array's item <c>a: 1 if b</c>, the <c>if</c> is not the value's unless the next line starts with a key.</summary>
    private bool TakePostfixAboveKey(Property property)
    {
        var end = _pos;
        var value = ParsePostfixOn(property.Value);
        if (value == property.Value || !IsKeyOnAlignedLine())
        {
            _pos = end;
            return false;
        }
        Finish(property, property.Start).Value = value;
        return true;
    }

    /// <summary>Whether what was just read as a property is the start of <c>if :a then b</c>.</summary>
    private bool IsConditionOnSymbol(Property property) => At(property.Key!.End) != ':' && IsWord(SkipSpace(_pos), "then");

    private bool IsSpacedKey(int p)
    {
        using var lookahead = Lookahead();
        return ScanKeyed(p, isSnug: true) is null && ScanKeyed(p, isSnug: false) is not null;
    }

    private bool IsKeyOnAlignedLine()
    {
        using var lookahead = Lookahead();
        return TryAlignedLine(out var line) && ScanKeyed(line.Start, isSnug: false) is not null;
    }

    private ObjectLiteral? ParseObject()
    {
        var open = _pos++;
        var baseLevel = _indent;
        List<Node> properties = [];
        using var scope = Continued(_indent);
        for (var (isFirst, isAfterComma) = (true, true); ; (isFirst, isAfterComma) = (false, EatAcrossLines(',')))
        {
            if (EatAcrossLines('}'))
                return Finish(new ObjectLiteral(properties), open);
            var isOnNewLine = TryNextLine(_pos, out var line);
            if (isOnNewLine)
            {
                var isAligned = _indent == baseLevel ? line.Level > baseLevel : line.Level == _indent;
                if (!isAligned && (isFirst || !isAfterComma))
                    break;
                (_indent, _pos) = (line.Level, line.Start);
            }
            if ((!isOnNewLine && !isAfterComma) || !ParseProperty(properties, followsComma: !isOnNewLine && !isFirst))
                break;
        }
        ExpectCloser(SkipTrivia(_pos), "}", open);
        return null;
    }

    /// <summary>The properties after <c>{}</c>.</summary>
    private ObjectLiteral? ParseOpenObject(int open)
    {
        var start = _pos;
        List<Node> properties = [];
        var isIndented = TryDeeperLine(out var line);
        if (!StartsImplicitArguments() && !(isIndented && At(line.Start) == '*' && !IsFollowedBySpace(line.Start + 1)))
            return null;
        using var scope = isIndented ? Indented(line.Level) : With(ImplicitArgumentLimits);
        _pos = isIndented ? line.Start : _pos;
        for (var end = start; ; end = _pos)
        {
            if (properties.Count > 0)
            {
                var hasComma = Eat(',');
                if (isIndented && TryAlignedLine(out line))
                    _pos = line.Start;
                else if (!hasComma)
                    break;
            }
            if (!ParseProperty(properties, followsComma: false))
            {
                _pos = end;
                break;
            }
        }
        if (isIndented)
            EatFinalComma();
        return properties.Count > 0 ? Finish(new ObjectLiteral(properties), open) : null;
    }

    private bool AtPropertyEnd() => AtLineEnd(_pos) || At(SkipSpace(_pos)) is ',' or '}' or ')' or ']';

    private bool ParseProperty(List<Node> properties, bool followsComma)
    {
        var start = _pos;
        var p = SkipSpace(_pos);
        var property = ParseKeyed(p, isSnug: false, allowsPostfix: true)
            ?? Complete(ParseFlag(p))
            ?? Complete(ParseComprehension(p))
            ?? Complete(ParseObjectMethod(p))
            ?? Complete(EllipsisEnd(p) > 0 ? ParseSpreadable() : ParseShorthand(p))
            ?? Complete(ParseLoneKey(p));
        if (property is Property written)
            written.FollowsComma = followsComma;
        if (property is StatementList accessors)
            properties.AddRange(accessors.Items);
        else if (property is not null)
            properties.Add(property);
        return property is not null;

        Node? Complete(Node? parsed) => parsed is not null && AtPropertyEnd() ? parsed : Backtrack(start);
    }

    private FlagProperty? ParseFlag(int p) =>
        At(p) is '+' or '-' or '!' && ParseKeyAt(p + 1) is { } key ? Finish(new FlagProperty(key, At(p) == '+'), p) : null;

    private Spread? ParseComprehension(int p)
    {
        if (!IsLoopWord(WordAt(p)) || ParseControl(p) is not Loop { Body: var body } loop || (body.IsAbsent && loop.Keyword != "for"))
            return null;
        var gathering = new Loop(loop.Keyword, loop.Head, body)
        {
            Filter = loop.Filter,
            IsNegated = loop.IsNegated,
            IsGenerator = loop.IsGenerator,
            Reduction = loop.Reduction,
            BuildsObject = true,
        };
        return new Spread(new StatementExpression(gathering.At(loop)).At(loop)).At(loop);
    }

    /// <summary>A key that is no expression, or that has no name to give. It has meaning only in a glob.</summary>
    private Property? ParseLoneKey(int p) => ParseKeyAt(p) is { } key
        ? Finish(new Property(null, key is Identifier name && Characters.IsReservedInJavaScript(name.Name) ? Make.Word(name.Name).At(name) : key), p)
        : null;

    private static bool IsLoneKey(Node property) => property is Property { Key: null, Value: Literal or ComputedKey };

    /// <summary>A value from which the property takes its name.</summary>
    private Node? ParseShorthand(int p)
    {
        if (ParseIdentifierAt(p) is { } name && EatAt(_pos, '?') is var isOptional && AtPropertyEnd())
            return Finish(new Property(null, name) { IsOptional = isOptional }, p);

        _pos = p;
        using var scope = Unlimited();
        if (StartsAccess(p) || ParseExpression() is not { } value)
            return null;
        return value is ObjectLiteral { IsImplicit: false } inner ? Finish(new StatementList(inner.Properties), p)
            : ShorthandNames.NamingPart(value) is null ? null
            : Finish(new Property(null, value), p);
    }
}
