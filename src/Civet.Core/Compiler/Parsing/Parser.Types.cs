using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Type expressions.
internal sealed partial class Parser
{
    /// <summary>A type on this line, or on the deeper lines that follow.</summary>
    private Node? ParseType() => Memoized(Rule.Type, static parser => parser.ParseTypeHere());

    private Node? ParseTypeAcrossLines()
    {
        var start = _pos;
        if (ParseType() is { } type)
            return type;
        _pos = SkipTrivia(_pos);
        return (_pos > start ? ParseType() : null) ?? Backtrack(start);
    }


    private Node? ParseTypeHere()
    {
        if (TryDeeperLine(out var line))
        {
            using var scope = Indented(line.Level, _limits & Limits.NoConditionalType);
            if (ParseIndentedObjectType(line.Start) is { } members)
                return members;
            _itemStart = _pos = line.Start;
            return ParseType();
        }
        if (AtLineEnd(_pos))
        {
            Fail(SkipSpace(_pos), "a type");
            return null;
        }

        var type = ParseIfType(SkipSpace(_pos)) ?? ParseCompositeType();
        if (type is null || Has(Limits.NoConditionalType))
            return type;
        return ParsePostfixTypeCondition(ParseConditionalTypeOn(type));
    }

    /// <summary><c>extends Bound</c> in any spelling. A negated one swaps the branches.</summary>
    private TypeTest? ParseTypeTest(Node left, out bool isNegated)
    {
        var start = _pos;
        var p = SkipUnlessDedented(_pos);
        isNegated = At(p) == '!' || IsWord(p, "not");
        p = !isNegated ? p : At(p) == '!' ? p + 1 : SkipSpace(p + 3);
        if (!EatWordAt(p, "extends") && (AtLineEnd(start) || At(p + 1) is '?' or '=' or '<' or ':' || !EatAt(p, '<')))
            return null;
        using var scope = With(Limits.NoConditionalType);
        return ParseTypeAcrossLines() is { } bound ? Finish(new TypeTest(left, "extends", bound), left.Start) : (TypeTest?)Backtrack(start);
    }

    private Node ParseConditionalTypeOn(Node left)
    {
        var start = _pos;
        if (ParseTypeTest(left, out var isNegated) is { } test && EatAcrossLines('?'))
        {
            if (ParseTypeAcrossLines() is { } whenTrue && Expect(':', SkipTrivia(_pos)) && ParseTypeAcrossLines() is { } whenFalse)
                return Finish(ChooseType(test, isNegated, whenTrue, whenFalse), left.Start);
        }
        _pos = start;
        return left;
    }

    private static Conditional ChooseType(TypeTest test, bool isNegated, Node whenTrue, Node? whenFalse) =>
        isNegated ? new(test, whenFalse ?? Make.Word("never"), whenTrue) : new(test, whenTrue, whenFalse ?? Make.Word("never"));

    /// <summary><c>if A extends B</c> or <c>unless …</c>, with or without parentheses.</summary>
    private TypeTest? ParseTypeCondition(int p, out bool isNegated)
    {
        var start = _pos;
        isNegated = IsWord(p, "unless");
        if (!isNegated && !IsWord(p, "if"))
            return null;
        using var scope = With(Limits.Header);
        foreach (var isEnclosed in (ReadOnlySpan<bool>)[true, false])
        {
            _pos = p + (isNegated ? "unless" : "if").Length;
            if ((isEnclosed && !Eat('(')) || ParseCompositeType() is not { } left)
                continue;
            if (ParseTypeTest(left, out var isNot) is { } test && (!isEnclosed || EatAcrossLines(')')))
            {
                isNegated ^= isNot;
                return test;
            }
        }
        return (TypeTest?)Backtrack(start);
    }

    private Node ParsePostfixTypeCondition(Node type) => ParseTypeCondition(SkipSpace(_pos), out var isNegated) is { } test
        ? Finish(Make.Parens(ChooseType(test, isNegated, type, null)), type.Start)
        : type;

    private Parenthesized? ParseIfType(int p)
    {
        var start = _pos;
        if (ParseTypeCondition(p, out var isNegated) is not { } test)
            return null;
        if (ThenPosition() is >= 0 and var then)
        {
            compilation.Comments.DropBefore(then);
            _pos = then + "then".Length;
        }
        Node? whenFalse = null;
        if (ParseType() is not { } whenTrue || (EatElseOfType() && (whenFalse = ParseType()) is null))
            return (Parenthesized?)Backtrack(start);
        return Finish(Make.Parens(ChooseType(test, isNegated, whenTrue, whenFalse)), p);
    }

    private bool EatElseOfType() => SkipUnlessDedented(_pos) is var p && At(p + "else".Length) != ':' && EatWordAt(p, "else");

    private string? TypeOperatorAt(int p) =>
        At(p) is '|' or '&' && At(p + 1) != At(p) && At(p + 1) is not ('>' or '=' or '▷') ? At(p).ToString() : null;

    private Node? ParseCompositeType()
    {
        var start = SkipSpace(_pos);
        var first = TypeOperatorAt(start) is null ? ParsePrefixedType() : null;
        CompositeType? composite = null;
        for (var (end, last) = (_pos, first); ; end = _pos)
        {
            var staysOnLine = last is null || (Has(Limits.NoOperatorOnAlignedLine) && TryAlignedLine(out _));
            var p = staysOnLine ? SkipSpace(_pos) : SkipUnlessDedented(_pos);
            if (TypeOperatorAt(p) is not { } @operator)
                break;

            _pos = p + 1;
            var isReadable = @operator != "&" || last is not Unary { Operator: "typeof" } || ValueFollows();
            if (ParseTypeOperand() is not { } member)
            {
                _pos = end;
                break;
            }
            if (!isReadable)
                member = new Invalid(CompilerCodes.InvalidType, "What follows 'typeof x &' must also read as a value. Write '(typeof x)'.").At(member);
            composite ??= first is null ? new([], []) : new([first], [null]);
            composite.Members.Add(last = member);
            composite.Operators.Add(@operator);
        }
        return composite is null ? first : Finish(composite, start);
    }

    private bool ValueFollows()
    {
        using var lookahead = Lookahead();
        return ParseValueAcrossLines() is not null;
    }

    private Node? ParseTypeOperand()
    {
        if (!TryNextLine(_pos, out var line))
            return ParsePrefixedType();
        using var scope = Continued(Math.Max(line.Level, _indent));
        if (line.Level > 0 && ParseIndentedObjectType(line.Start) is { } members)
            return members;
        _pos = line.Start;
        return ParsePrefixedType();
    }

    private Node? ParsePrefixedType()
    {
        var start = _pos;
        var p = SkipSpace(_pos);
        var word = WordAt(p);
        if (word is "keyof" or "readonly" && At(p + word.Length) != ':')
        {
            _pos = p + word.Length;
            if (Nested(static parser => parser.ParsePrefixedType()) is { } operand)
                return Finish(new Unary(word, operand), p);
            _pos = start;
        }
        return ParseSuffixedType();
    }

    private Node? ParseSuffixedType()
    {
        var start = _pos;
        if (ParsePrimaryType(SkipSpace(_pos)) is not { } type)
            return Backtrack(start);
        while (ParseTypeSuffix(type) is { } suffixed)
            type = Finish(suffixed, type.Start);
        return type;
    }

    private Node? ParseTypeSuffix(Node type)
    {
        var p = _pos;
        switch (At(p))
        {
            case '[':
                _pos++;
                using (Unlimited())
                {
                    var index = At(SkipTrivia(_pos)) == ']' ? null : ParseTypeAcrossLines();
                    return !EatCloser(']', p) ? Backtrack(p) : index is null ? new ArrayType(type) : new IndexAccess(type, index);
                }
            case '.':
                var key = IsQuote(At(p + 1)) ? ParseStringAt(p + 1, isType: true) : ParseNumberAt(p + 1, wholeOnly: true);
                return key is null ? null : new IndexAccess(type, key);
            case ':' when At(p + 1) == ':' && _language.CoffeePrototype && ParseMemberNameAt(p + 2) is { } name:
                return new IndexAccess(type, Make.String(name.Name));
            case '?' or '!' when !At(p, "!=="):
                return ParseNullabilityOn(type);
        }
        return null;
    }

    /// <summary>A run of <c>?</c> and <c>!</c>, of which the last kind counts.</summary>
    private Node ParseNullabilityOn(Node type)
    {
        var questions = 0;
        for (; At(_pos) is '?' or '!'; _pos++)
            questions = At(_pos) == '?' ? questions + 1 : 0;
        return questions == 0 ? new Instantiation(Make.Word("NonNullable"), [type]) : new NullableType(type, includesNull: questions > 1);
    }

    private Node? ParsePrimaryType(int p)
    {
        var start = _pos;
        if (ParseFunctionType(p) is { } function)
            return function;
        _pos = start;
        if (MayStartInlineObjectType(p) && ParseInlineObjectType(p) is { } members)
            return members;
        var type = At(p) switch
        {
            '(' => ParseParenthesizedType(p),
            '[' => ParseTupleType(p),
            '{' => ParseBracedObjectType(p),
            '.' or '•' when p == _itemStart && IsBullet(p) => ParseBulletedTupleType(p),
            '"' or '\'' or '`' => ParseStringAt(p, isType: true),
            '@' => Take(Make.This(), p, p + 1),
            '?' => At(p, "???") ? Take(Make.Word("unknown"), p, p + 3) : null,
            '+' => ParseNumberAt(p + 1),
            _ => ParseSignedNumberAt(p) ?? ParseLiteralWordAt(p) ?? ParseNamedType(p),
        };
        if (type is null)
            Fail(p, "a type");
        return type ?? Backtrack(start);
    }

    private Parenthesized? ParseParenthesizedType(int open)
    {
        using var scope = Unlimited();
        _pos = open + 1;
        return ParseTypeAcrossLines() is { } inner && EatCloser(')', open) ? Finish(Make.Parens(inner), open) : null;
    }

    private Node? ParseNamedType(int p)
    {
        var word = WordAt(p);
        var end = p + word.Length;
        switch (word)
        {
            case "unique" when IsWord(SkipSpace(end), "symbol"):
                return Finish(new Unary(word, ParseNameAt(SkipSpace(end))!), p);
            case "void" or "this":
                return Take(Make.Word(word), p, end);
            case "typeof":
                _pos = end;
                using (With((IsWord(SkipSpace(end), "import") ? Limits.None : Limits.NoImplicitObject) | Limits.NoAccessOnLaterLine | Limits.Header))
                    return ParseChainAfterSpace() is { } value ? Finish(TypeQueries.Of(value), p) : null;
            case "infer" when ParseIdentifierAt(SkipSpace(end)) is { } inferred:
                var afterName = _pos;
                var constrained = ParseTypeTest(inferred, out _);
                if (constrained is not null && !Has(Limits.NoConditionalType) && At(SkipTrivia(_pos)) == '?')
                    (_pos, constrained) = (afterName, null);
                return Finish(new Unary(word, constrained ?? (Node)inferred), p);
        }

        var name = word == "import" ? ParseImportType(p) : ParseIdentifierAt(p);
        if (name is null)
            return null;
        while (At(_pos) == '.' && ParseNameAt(_pos + 1) is { } member)
            name = Finish(Make.Member(name, member), p);
        var arguments = At(_pos) == '<' ? ParseTypeArguments(_pos) : ParseImplicitTypeArguments();
        if (name is Identifier lone && MisuseOfTypeWord(lone.Name, hasArguments: arguments is not null) is { } misuse)
            return Finish(new Invalid(CompilerCodes.InvalidType, misuse) { IsErasable = true }, p);
        return arguments is null ? name : Finish(new Instantiation(name, arguments), p);
    }

    private static string? MisuseOfTypeWord(string word, bool hasArguments) => word switch
    {
        "infer" or "keyof" or "readonly" when !hasArguments => $"Expected a type after '{word}'.",
        "unique" => "Expected 'symbol' after 'unique'.",
        "any" or "bigint" or "boolean" or "never" or "number" or "object" or "string" or "symbol" or "undefined" or "unknown" when hasArguments =>
            $"What follows '{word}' is read as its type argument, but it takes none. A comma or an operator may be missing.",
        _ => null,
    };

    private Node? ParseImportType(int p)
    {
        _pos = p + "import".Length;
        var arguments = At(_pos) == '(' ? ParseParenthesizedArguments(_pos) : ParseImplicitArguments();
        return arguments is null ? null : Finish(new Call(Make.Word("import"), arguments) { IsType = true }, p);
    }

    private List<Node>? ParseTypeArguments(int open)
    {
        var start = _pos;
        _pos = open + 1;
        List<Node> arguments = [];
        var isComplete = ParseBracketedList('>', open, Limits.None, _ =>
        {
            var argument = (_pos == _itemStart ? ParseAlignedProperties(_pos) : null) ?? ParseType();
            if (argument is not null)
                arguments.Add(argument);
            return argument is not null;
        });
        if (isComplete && arguments.Count > 0)
            return arguments;
        _pos = start;
        return null;
    }

    /// <summary>Properties on lines of their own make up one type argument.</summary>
    private ObjectType? ParseAlignedProperties(int p)
    {
        var isKey = ScanInlineTypeKey(p);
        _pos = p;
        return isKey ? ParseIndentedObjectType(p) : null;
    }

    /// <summary>Type arguments after a space or on deeper lines, as a call has them.</summary>
    private List<Node>? ParseImplicitTypeArguments()
    {
        var p = SkipTrivia(_pos);
        var startsArguments = StartsImplicitArguments(isType: true) || (p > _pos && !AtLineEnd(_pos) && At(p, "???"));
        if (!startsArguments || ContinuesAfterType(p))
            return null;
        List<Node> arguments = [];
        if (TryDeeperLine(out var line))
        {
            using var indented = Indented(line.Level);
            var start = _pos;
            for (var end = _pos; TryAlignedLine(out line); end = _pos)
            {
                _itemStart = _pos = line.Start;
                var count = arguments.Count;
                while ((arguments.Count == count ? ParseIndentedObjectType(line.Start) ?? ParseType() : ParseType()) is { } argument)
                {
                    arguments.Add(argument);
                    if (!Eat(',') || AtLineEnd(_pos))
                        break;
                }
                if (arguments.Count == count)
                {
                    _pos = end;
                    break;
                }
            }
            // A line that is a type only in part belongs to the code around the type.
            if (arguments.Count > 0 && (AtStatementEnd() || At(SkipSpace(_pos)) is '>' or ','))
                return arguments;
            _pos = start;
            return null;
        }

        for (var end = _pos; arguments.Count == 0 || Eat(','); end = _pos)
        {
            if (ParseType() is not { } argument)
            {
                _pos = end;
                break;
            }
            arguments.Add(argument);
        }
        return arguments.Count > 0 ? arguments : null;
    }

    /// <summary>What could start a call's argument, but after a type's name belongs to the code around it.</summary>
    private bool ContinuesAfterType(int p) =>
        At(p) is '<' or '-' or '+' or '=' or '&' or '→' or '⇒' or '!' or '/' or ':' || WordAt(p) is "not" or "is" or "from";
}
