using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// The loosest levels of an expression: postfix clauses, commas, arrows, yield and the conditional operator.
internal sealed partial class Parser
{
    /// <summary>An expression on this line, or an unbraced object or array on the deeper lines that follow.</summary>
    private Node? ParseExpression() => Memoized(Rule.Expression, static parser => parser.ParsePipeline());

    /// <summary>The value after <c>=</c>, <c>:</c> or <c>return</c>: on this line or alone on a deeper one.</summary>
    private Node? ParseValue(bool allowsPostfix = false)
    {
        var start = _pos;
        var value = allowsPostfix ? ParsePostfixed() : ParseExpression();
        if (value is not null || !TryDeeperLine(out var line))
            return value;

        using (Indented(line.Level))
        {
            _pos = line.Start;
            value = allowsPostfix ? ParsePostfixed() : ParseExpression();
        }
        if (value is StatementExpression statement && !_text.AsSpan(start, line.Start - start).IsWhiteSpace())
            value = statement.InFunction();
        return value is null ? Backtrack(start) : ParseAccessesOnLaterLines(value);
    }

    /// <summary>A value that may also stand on a line that is not deeper.</summary>
    private Node? ParseValueAcrossLines(bool allowsPostfix = false)
    {
        var start = _pos;
        if (ParseValue(allowsPostfix) is { } value)
            return value;
        if (!TryNextLine(_pos, out var line) || line.Level > _indent)
            return null;
        _pos = line.Start;
        return (allowsPostfix ? ParsePostfixed() : ParseExpression()) ?? Backtrack(start);
    }

    /// <summary>The content of brackets. Starting on a later line opens a block only for the constructs that need one.</summary>
    private Node? ParseEnclosed(Func<Parser, Node?> parse)
    {
        var start = _pos;
        if (parse(this) is { } value)
            return value;
        if (!TryNextLine(_pos, out var line))
            return null;
        _pos = line.Start;
        using var scope = Continued(line.Level > _indent && StartsControl(line.Start) ? line.Level : _indent);
        return parse(this) ?? Backtrack(start);
    }

    /// <summary>An expression with an optional <c>if</c>, <c>unless</c> or loop after it.</summary>
    private Node? ParsePostfixed() => ParseExpression() is { } value ? ParsePostfixOn(value) : null;

    private Node ParsePostfixOn(Node value) => ParsePostfixClause(value) is { } statement ? new StatementExpression(statement).At(statement) : value;

    /// <summary>As <see cref="ParsePostfixed"/>, but a postfix loop may list several items and spreads.</summary>
    private Node? ParseListingExpression()
    {
        var start = _pos;
        if (ParseSequence(allowsSpread: true) is { } items && ParsePostfixClause(items) is { } statement)
        {
            if (statement is Loop || items is not (Sequence or Spread))
                return new StatementExpression(statement).At(statement);
        }
        _pos = start;
        return ParseExpression();
    }

    /// <summary>Expressions joined by the comma operator.</summary>
    private Node? ParseSequence(bool allowsSpread = false)
    {
        if ((allowsSpread ? ParseSpreadable() : ParseExpression()) is not { } first)
            return null;
        List<Node>? items = null;
        for (var end = _pos; EatAt(SkipUnlessDedented(_pos), ','); end = _pos)
        {
            var item = TryDeeperLine(out _) ? ParseExpression() : null;
            _pos = item is null ? SkipTrivia(_pos) : _pos;
            item ??= allowsSpread ? ParseSpreadable() : ParseExpression();
            if (item is null)
            {
                _pos = end;
                break;
            }
            (items ??= [first]).Add(item);
        }
        return items is null ? first : Finish(new Sequence(items), first.Start);
    }

    /// <summary>An expression that may have <c>...</c> before or after it.</summary>
    [MethodImpl(Jit.Hot)]
    private Node? ParseSpreadable(bool allowsPostfix = false)
    {
        var start = _pos;
        var p = SkipSpace(_pos);
        if (EllipsisEnd(p) is > 0 and var operandStart)
        {
            _pos = operandStart;
            return (allowsPostfix ? ParsePostfixed() : ParseExpression()) is { } operand ? Finish(new Spread(operand), p) : Backtrack(start);
        }
        if (ParseExpression() is not { } value)
            return null;
        if (EllipsisEnd(SkipSpace(_pos)) is not (> 0 and var end))
            return allowsPostfix ? ParsePostfixOn(value) : value;
        _pos = end;
        return Finish(new Spread(allowsPostfix ? ParsePostfixOn(value) : value), p);
    }

    private int EllipsisEnd(int p) => At(p) == '…' ? p + 1 : At(p) == '.' && At(p, "...") ? p + 3 : 0;

    /// <summary>An expression without pipes at its top.</summary>
    [MethodImpl(Jit.Hot)]
    private Node? ParseSingleExpression()
    {
        var p = SkipSpace(_pos);
        if (IsWord(p, "yield") && (!IsKeyAt(p, p + 5) || Has(Limits.NoImplicitObject)))
            return ParseYield(p);
        if (ParseArrowFunction(p) is { } arrow)
            return arrow;
        return ParseBinary() is { } test ? test is Assignment ? test : ParseConditionalOn(test) : null;
    }

    private Yield ParseYield(int start)
    {
        _pos = start + "yield".Length;
        var end = _pos;
        var delegates = Eat('*');
        var isBelow = AtLineEnd(_pos);
        var operand = StartsPostfixClause(SkipSpace(_pos)) ? null : ParseValue();
        operand = isBelow && operand is not (null or ObjectLiteral) ? Make.Parens(operand) : operand;
        if (operand is null)
            _pos = end;
        return Finish(new Yield(operand, delegates && operand is not null), start);
    }

    private Node ParseConditionalOn(Node test)
    {
        var end = _pos;
        var question = SkipUnlessDedented(_pos);
        if (At(question) != '?' || _language.CoffeeBinaryExistential)
            return test;

        var startsLine = TryNextLine(_pos, out var line);
        using var scope = startsLine && line.Level > _indent ? Indented(line.Level) : Continued(_indent);
        _pos = question + 1;
        Node? whenTrue;
        using (With(startsLine ? Limits.None : Limits.NoSymbolArgument | (IsFollowedBySpace(_pos) ? Limits.None : Limits.NoImplicitObject)))
            whenTrue = ParseValueAcrossLines();
        if (whenTrue is not null && EatConditionalColon(isAligned: startsLine) && ParseValueAcrossLines() is { } whenFalse)
            return Finish(new Conditional(test, whenTrue, whenFalse), test.Start);
        _pos = end;
        return test;
    }

    /// <summary>A <c>?</c> that starts a line needs its <c>:</c> right below it.</summary>
    private bool EatConditionalColon(bool isAligned)
    {
        if (!isAligned || TryAlignedLine(out _))
            return Expect(':', SkipTrivia(_pos));

        Fail(SkipTrivia(_pos), "':' on a line of its own, aligned with its '?'");
        return false;
    }
}
