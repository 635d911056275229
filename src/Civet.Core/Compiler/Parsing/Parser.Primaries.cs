using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// The expressions that a chain can start with.
internal sealed partial class Parser
{
    [MethodImpl(Jit.Hot)]
    private Node? ParsePrimary(int p)
    {
        if (AtLineEnd(p))
            return ParseIndentedLiteral();
        if (ParseImplicitObject(p) is { } implicitObject)
            return implicitObject;

        var primary = At(p) switch
        {
            '(' => ParseBrackets(p),
            '[' or '{' => ParseBrackets(p) is { } literal ? ParseOpenLiteralOn(literal) : null,
            '"' or '\'' or '`' => ParseStringAt(p),
            '/' => ParseRegexAt(p),
            '<' => ParseJsx(p),
            ':' => ParseSymbolAt(p),
            '@' => ParseAt(p),
            '#' => ParseHash(p),
            '&' => ParsePlaceholder(p),
            '.' or '•' when p == _itemStart && OpensBullets(p) => ParseBullets(p),
            '.' when !Characters.IsDigit(At(p + 1)) => ParsePlaceholder(p),
            '?' => ParsePlaceholder(p),
            '.' or '+' or '-' or (>= '0' and <= '9') => ParseSignedNumberAt(p),
            _ => ParseWordExpression(p),
        };
        if (primary is null)
            Fail(p, "an expression");
        return primary;
    }

    /// <summary>An unbraced object or a bulleted array that starts on the next, deeper line.</summary>
    private Node? ParseIndentedLiteral()
    {
        var start = _pos;
        if (!TryDeeperLine(out var line))
        {
            Fail(SkipSpace(_pos), "an expression");
            return null;
        }
        using var scope = Indented(line.Level);
        _itemStart = IsBullet(line.Start) && FollowsHashBlock(line.Start) ? -1 : line.Start;
        var literal = _itemStart >= 0 && OpensBullets(line.Start) ? ParseBullets(line.Start) : ParseImplicitObject(line.Start);
        if (literal is null)
            return Backtrack(start);
        EatFinalComma();
        return literal;
    }

    private void EatFinalComma()
    {
        if (SkipSpace(_pos) is var p && At(p) == ',' && AtLineEnd(p + 1))
            _pos = p + 1;
    }

    private Node? ParseBrackets(int p)
    {
        var start = _pos;
        _pos = p;
        using var scope = Unlimited();
        return Memoized(Rule.Brackets, static parser => parser.At(parser._pos) switch
        {
            '(' => parser.ParseParentheses(),
            '[' => parser.ParseArray(),
            _ => parser.ParseObject(),
        }) ?? Backtrack(start);
    }

    /// <summary><c>[]</c> and <c>{}</c> take their contents as a function takes arguments.</summary>
    private Node ParseOpenLiteralOn(Node literal)
    {
        if (literal.End - literal.Start != 2)
            return literal;
        if (literal is ObjectLiteral)
            return ParseOpenObject(literal.Start) ?? literal;
        return ParseImplicitArguments(isArray: true) is { } elements ? Finish(new ArrayLiteral(elements), literal.Start) : literal;
    }

    [MethodImpl(Jit.Hot)]
    private Node? ParseWordExpression(int p)
    {
        var word = WordAt(p);
        var end = p + word.Length;
        switch (word)
        {
            case "":
                return null;
            case "super" when At(end) is not ('(' or '.' or '[' or '<' or '#' or '?' or '!') && !TakesArguments(end):
                return null;
            case "this" or "super":
                return Take(Make.Word(word), p, end);
            case "new" when IsWord(end, ".target"):
                return Take(Make.Word("new.target"), p, end + ".target".Length);
            case "import":
                return ParseImportExpression(p);
            case "return":
                return ParseReturnValue(p);
            case "function" or "async" when ParseFunction(p) is { } function:
                return function;
            case "class" when ParseClass(p) is { } definition:
                return definition;
        }
        return ParseStatementExpression(p) ?? ParseLiteralWordAt(p) ?? (Node?)ParseIdentifierAt(p);
    }

    /// <summary><c>return.value</c>, or <c>return</c> where it is assigned to.</summary>
    private ReturnValue? ParseReturnValue(int p, bool isDeclared = false)
    {
        var end = p + "return".Length;
        if (IsWord(end, ".value"))
            return Take(new ReturnValue(), p, end + ".value".Length);
        var isAssigned = UpdateOperatorAt(end, out _) is not null || (!AtLineEnd(end) && (IsAssignmentOperator(end) || IsTypeAnnotation(end)));
        return isDeclared || isAssigned ? Take(new ReturnValue(), p, end) : null;
    }

    private bool IsTypeAnnotation(int p)
    {
        using var lookahead = Lookahead();
        _pos = p;
        return Eat(':') && ParseType() is not null;
    }

    private Node? ParseAt(int p)
    {
        var self = Make.This().At(p, p + 1);
        _pos = p + 1;
        return ParseNameAt(p + 1) is { } name ? Finish(Make.Member(self, name), p) : self;
    }

    private Node? ParseHash(int p)
    {
        if (ParseHashNameAt(p) is not { } name)
            return null;
        var next = SkipSpace(_pos);
        var word = IsWord(next, "not") ? SkipSpace(next + 3) : At(next) == '!' ? next + 1 : next;
        if (IsWord(word, _language.CoffeeOf ? "of" : "in"))
            return name.Name == "length" ? Make.String("length").At(name) : Make.Word(name.Name).At(name);
        return Finish(Make.Member(Make.This().At(p, p), name), p);
    }

    /// <summary><c>&amp;</c>, a lone <c>.</c>, or the <c>&amp;</c> that is implied before <c>.name</c>.</summary>
    private Placeholder? ParsePlaceholder(int p)
    {
        var dot = At(p) == '?' ? p + 1 : p;
        var next = At(dot + 1);
        if (At(dot) == '.' && (Characters.IsNameStart(next) || next is '#' or '{' or '\\'))
            return Take(new Placeholder(isPartial: false), p, p);
        if (At(p) == '?' || next == At(p) || (next == '=' && At(p + 2) != '=') || Characters.IsNamePart(next))
            return null;

        var placeholder = Take(new Placeholder(isPartial: At(p) == '.'), p, p + 1);
        var colon = next == '?' ? p + 2 : p + 1;
        if (At(colon) == ':' && At(colon + 1) != ':')
        {
            _pos = colon + 1;
            placeholder.Type = ParseSuffixedType();
            placeholder.IsOptional = next == '?' && placeholder.Type is not null;
            _pos = placeholder.Type is null ? p + 1 : _pos;
        }
        return placeholder;
    }

    private Node? ParseParentheses()
    {
        var open = _pos++;
        var p = SkipTrivia(_pos);
        if (ScanOperator(p) is { Form: not OperatorForm.Like } lone && EatAcrossLines(')'))
            return Finish(new OperatorSection(null, lone, null), open);

        // An operator that is a word could also be a function to call.
        if (WordAt(p).Length > 0 && IsOperator(p) && ParseRightSection(open, p) is OperatorSection section)
            return section;
        // In `(/a) / b`, the parenthesis closes before a regular expression could.
        if (At(p) == '/' && ParseRegexAt(p) is { End: var regexEnd } && ParseRightSection(open, p) is OperatorSection division && division.End < regexEnd)
            return division;
        _pos = open + 1;
        if (!IsBitwiseAndAt(p) && ParseEnclosed(static parser => parser.ParseParenthesizedContent()) is { } inner)
        {
            if (EatAcrossLines(')'))
                return ParseArrowAsSection(open, inner) ?? Finish(new Parenthesized(inner), open);
            var end = _pos;
            if (ScanAssignment(inner) is { } assignment && EatAcrossLines(')'))
                return Finish(new AssignmentSection(Finish(assignment, inner.Start)), open);
            _pos = end;
            if (ScanOperator(SkipTrivia(end)) is { } trailing && EatAcrossLines(')'))
                return Finish(new OperatorSection(inner, trailing, null), open);
            ExpectCloser(SkipTrivia(end), ")", open);
        }

        return At(p, "&&") || At(p, "++") ? null : ParseRightSection(open, p);
    }

    /// <summary><c>(&lt;T&gt;(x) =&gt; y)</c> is also a section, of <c>&lt;</c> and then <c>&gt;</c>, and that reading comes first.</summary>
    private Node? ParseArrowAsSection(int open, Node inner)
    {
        var end = _pos;
        return inner is Function { Signature: { Closer: >= 0, TypeParameters: [{ Modifiers: "", Constraint: null }] } }
            && At(inner.Start) == '<' && inner.End == end - 1 && !compilation.Source.SpansLines(open, inner.Start)
            ? ParseRightSection(open, inner.Start) ?? Backtrack(end)
            : null;
    }

    private Node? ParseRightSection(int open, int p)
    {
        if (ScanOperator(p) is not { } leading || ParseRightOperand(leading) is not { } right)
        {
            ExpectCloser(p, ")", open);
            return null;
        }
        right = right is PatternTest ? right : ParseBinaryOn(right);
        if (EatAt(_pos, ')'))
            return Finish(new OperatorSection(null, leading, right), open);
        if (At(SkipTrivia(_pos)) == ')')
            return Take(new Invalid(CompilerCodes.InvalidOperator, "The ')' of an operator section must directly follow its operand."), open, SkipTrivia(_pos) + 1);

        ExpectCloser(SkipTrivia(_pos), ")", open);
        return null;
    }

    private Node? ParseParenthesizedContent()
    {
        var start = _pos;
        if (ParseListingExpression() is { } single && At(SkipTrivia(_pos)) != ',')
            return single;
        _pos = start;
        return ParseSequence();
    }
}
