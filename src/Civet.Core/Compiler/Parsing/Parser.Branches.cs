using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// if, switch and try.
internal sealed partial class Parser
{
    private IfStatement? ParseIf(int start)
    {
        if (ParseCondition(mayEndAtThen: true) is not { } condition)
            return null;
        var then = ParseControlledBlock(prefersObject: true);
        Block? otherwise = null;
        if ((!then.IsAbsent || AtLineEnd(_pos)) && EatClauseWord("else"))
            otherwise = (TryDeeperLine(out _) ? null : ParseThenBlock()) ?? ParseControlledBlock(prefersObject: true, allowsThen: false);
        return Finish(new IfStatement(condition, otherwise is null ? then : then.Braced(), otherwise) { IsNegated = At(start) == 'u' }, start);
    }

    /// <summary>The condition of <c>if</c>, <c>while</c> or <c>switch</c>, which may declare what it tests.</summary>
    private Node? ParseCondition(Limits limits = Limits.None, bool mayEndAtThen = false)
    {
        var start = _pos;
        var p = SkipSpace(_pos);
        if (At(p) == '(' && ParseParenthesizedCondition(p) is { } enclosed)
        {
            if (AtLineEnd(_pos) ? !mayEndAtThen || !ContinuesUpToThen(start) : !ContinuesCondition(limits))
                return enclosed;
        }

        _pos = start;
        if (TryDeeperLine(out var line))
        {
            using var indented = Indented(line.Level, _limits & Limits.NoIndentedArguments);
            _pos = line.Start;
            return ParsePostfixed() ?? Backtrack(start);
        }

        Node? condition;
        using (With(Limits.Header | limits))
            condition = ParseTested();
        if (condition is null or Declaration || !(ThenPosition() >= 0 ? _wholeAwait >= start : At(SkipSpace(_pos)) == '{' || IsThenAfterBlock()))
            return condition;

        // With `then` to mark its end, a condition may have indented and braced arguments.
        var end = _pos;
        _pos = start;
        if (ParseTested() is { } whole && ThenPosition() >= 0)
            return whole;
        _pos = end;
        return condition;
    }

    private Node? ParseTested()
    {
        var start = _pos;
        if (ParseDeclaration() is { Bindings: [{ Initializer: not null }] } declaration)
            return declaration;
        _pos = start;
        return ParseExpression() is { } value ? ParseDeclarationSuffix(value) ?? value : null;
    }

    private Node? ParseParenthesizedCondition(int open)
    {
        if (ParseBrackets(open) is { } brackets and not OperatorSection)
            return (brackets as Parenthesized)?.Operand;
        using var scope = Unlimited();
        _pos = SkipTrivia(open + 1);
        return ParseTested() is { } tested && EatCloser(')', open) ? tested : null;
    }

    /// <summary>Whether the parentheses just parsed are only the start of the condition.</summary>
    private bool ContinuesCondition(Limits limits)
    {
        using var scope = With(limits);
        var p = SkipSpace(_pos);
        return At(p) is '.' or '?' or '-' || (WordEnd(p) > p && At(WordEnd(p)) == '=') || (p == _pos && IsPossessive(p))
            || IsOperator(p) || (IsPipe(p) && At(p) != '▷') || IsAssignmentOperator(_pos);
    }

    /// <summary>Parentheses that end a line are the whole condition, unless an operator follows and a <c>then</c> ends what it starts.</summary>
    private bool ContinuesUpToThen(int conditionStart)
    {
        if (!ContinuesAsExpression() && !(TryNextLine(_pos, out var line) && line.Level >= _indent && At(line.Start) == '?'))
            return false;
        using var lookahead = Lookahead();
        _pos = conditionStart;
        return ParseTested() is not null && ThenPosition() >= 0;
    }

    private bool IsThenAfterBlock()
    {
        if (!TryDeeperLine(out var line))
            return false;
        for (var p = line.Start; (p = EndOfLine(p)) < _text.Length;)
        {
            p = AfterLineBreak(p);
            var content = p;
            while (IsSpace(At(content)))
                content++;
            if (IndentationAt(p) <= _indent && !AtLineEnd(content))
                return IsWord(content, "then");
        }
        return false;
    }

    private SwitchStatement? ParseSwitch(int start)
    {
        Node? subject = null;
        if (!AtLineEnd(_pos) && (subject = ParseCondition(Limits.NoOperatorOnLaterLine | Limits.NoAccessOnLaterLine)) is null)
            return null;

        var open = SkipToAligned(_pos);
        var isBraced = EatAt(open, '{');
        List<SwitchClause> clauses = [];
        if (TryDeeperLine(out var line))
        {
            using var scope = Indented(line.Level);
            for (var end = _pos; TryAlignedLine(out line); end = _pos)
            {
                if (ParseSwitchClause(line.Start) is not { } clause)
                {
                    Fail(line.Start, "'when', 'case', a pattern or 'else'");
                    _pos = end;
                    break;
                }
                clauses.Add(clause);
            }
        }
        return clauses.Count > 0 && (!isBraced || EatCloser('}', open)) ? Finish(new SwitchStatement(subject, clauses), start) : null;
    }

    private SwitchClause? ParseSwitchClause(int p)
    {
        var word = WordAt(p);
        _pos = p + word.Length;
        switch (word)
        {
            case "else":
                Eat(':');
                return Finish(new SwitchClause(ClauseKind.Default, [], ParseOwnBlock(Inline.Greedy | Inline.TakesCommas)), p);
            case "default":
                return Finish(new SwitchClause(ClauseKind.Default, [], ParseClauseBlock()), p);
            case "case" or "when":
                if (ParseCaseValues() is not { } values)
                    return null;
                return Finish(new SwitchClause(word == "case" ? ClauseKind.Case : ClauseKind.When, values, ParseClauseBlock()), p);
        }

        _pos = p;
        if (ParsePatternList() is not { } patterns)
            return null;
        var block = ParseThenBlock()?.Braced() ?? ParseOwnBlock(Inline.Clause);
        return Finish(new SwitchClause(ClauseKind.Pattern, patterns, block), p);
    }

    private List<Node>? ParseCaseValues()
    {
        using var scope = With(Limits.Header | Limits.NoImplicitObject | Limits.NoSymbolArgument | Limits.NoOperatorOnAlignedLine);
        List<Node> values = [];
        do
        {
            _pos = SkipTrivia(_pos);
            if (((values.Count == 0 ? ParseCaseKey() : null) ?? ParseExpression()) is not { } value)
                return null;
            values.Add(value);
        }
        while (EatAt(SkipUnlessDedented(_pos), ','));
        return values;
    }

    /// <summary>Before its colon, a first value that can be an object's key is spelt as one: <c>[:a]</c> for <c>:a</c>, <c>"a-b"</c> for <c>a-b</c>.</summary>
    private Node? ParseCaseKey()
    {
        var p = _pos;
        var key = At(p) == ':' || HyphenatedNameEnd(p) > 0 ? ParseKeyAt(p) : null;
        return key is null || At(SkipSpace(_pos)) != ':' ? Backtrack(p) : key is ComputedKey symbol ? new ArrayLiteral([symbol.Operand]).At(key) : key;
    }

    /// <summary>The statements of a <c>case</c>, <c>when</c> or <c>default</c>, as a block without braces of its own.</summary>
    private Block ParseClauseBlock()
    {
        Eat(':');
        var p = SkipSpace(_pos);
        var block = ParseThenBlock();
        if (block is null && At(p) == '{' && ParseBracedBlock(p) is { } braced)
            return Make.Bare(braced).At(braced);
        block ??= ParseIndentedBlock() ?? ParseInlineBlock(Inline.Clause) ?? AbsentBlock();
        if (!block.IsBare && At(block.Start) == '{')
            return Make.Bare(block).At(block);
        block.IsBare = true;
        return block;
    }

    private TryStatement ParseTry(int start)
    {
        var statement = new TryStatement(ParseOwnBlock());
        while (SkipToAligned(_pos) is var p && EatClauseWord("catch"))
            statement.Catches.Add(Finish(ParseCatch(), p));
        var position = _pos;
        var end = Math.Max(ParseDeeperCommentLines()?.End ?? _pos, (statement.Catches is [.., var last] ? last.Body : statement.Body).End);
        _pos = position;
        if (EatClauseWord("else"))
        {
            compilation.Comments.Drop(end, _pos);
            statement.Else = ParseOwnBlock(Inline.Greedy);
        }
        if (EatClauseWord("finally"))
            statement.Finally = ParseOwnBlock(Inline.Greedy | Inline.TakesCommas, allowsThen: true);
        return Finish(statement, start);
    }

    private CatchClause ParseCatch()
    {
        var start = _pos;
        var isEnclosed = Eat('(');
        var contentStart = _pos;
        using (With(Limits.Header))
        {
            var parameter = ParsePattern() is { } target and (Identifier or Destructuring) ? new Binding(target).At(target) : null;
            if (parameter is not null && ParseAnnotation(parameter) && CatchesEverything(parameter))
            {
                if (!isEnclosed || EatAcrossLines(')'))
                    return new CatchClause(parameter, null, ParseCatchBlock());
            }
            _pos = contentStart;
            if (ParsePatternList() is { } patterns && (!isEnclosed || EatAcrossLines(')')))
                return new CatchClause(null, patterns, ParseCatchBlock());
        }
        _pos = start;
        return new CatchClause(null, null, ParseCatchBlock());
    }

    /// <summary>A name alone, or a pattern with a type. An operator after the name makes it a test.</summary>
    private bool CatchesEverything(Binding parameter) =>
        parameter.Type is not null || (parameter.Target is Identifier && !IsOperator(SkipSpace(_pos)));

    private Block ParseCatchBlock()
    {
        using var scope = Indented(_indent, _limits & ~Limits.Header);
        return ParseOwnBlock(Inline.TakesCommas, allowsThen: true);
    }
}
