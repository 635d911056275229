using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Prefix and postfix operators, and casts.
internal sealed partial class Parser
{
    /// <summary>The last <c>await</c> that took an array as a whole, as it does where arguments cannot be indented.</summary>
    private int _wholeAwait = -1;

    [MethodImpl(Jit.Hot)]
    private Node? ParseUnary()
    {
        var start = _pos;
        var p = SkipSpace(_pos);
        if (ParsePrefixed(p) is not { } operand)
            return Backtrack(start);
        while (operand is not Assignment && ParseCastOn(operand, CastStart()) is { } cast)
            operand = cast;
        return operand;
    }

    private int CastStart() => TryNextLine(_pos, out var line)
        ? AllowsOperatorOn(line) ? line.Start : _text.Length
        : SkipSpace(_pos);

    private Node? ParseCastOn(Node operand, int p)
    {
        var start = _pos;
        var keyword = IsWord(p, "as") ? "as" : IsWord(p, "satisfies") ? "satisfies" : null;
        if (keyword is null || At(p + keyword.Length) == ':')
            return null;

        _pos = p + keyword.Length;
        if (keyword == "as" && EatAt(_pos, '!'))
            operand = new Cast(operand, "as", Make.Word("unknown")).At(operand);
        else if (keyword == "as" && EatWord("tuple"))
            return Finish(new Cast(operand, "satisfies", AnyTuple()), operand.Start);
        var isBelow = AtLineEnd(_pos);
        var type = keyword == "as" && EatWord("const") ? Make.Word("const") : ParseType();
        if (isBelow && type?.ChainHead() is Identifier)
            type = new Invalid(CompilerCodes.InvalidType, $"This type must start on the line of its '{keyword}'.").At(type);
        return type is null ? Backtrack(start) : Finish(new Cast(operand, keyword, type), operand.Start);
    }

    /// <summary><c>readonly unknown[] | []</c>, which makes TypeScript infer a tuple.</summary>
    private static Node AnyTuple() => Make.Union(new Unary("readonly", new ArrayType(Make.Word("unknown"))), new TupleType([]));

    [MethodImpl(Jit.Hot)]
    private Node? ParsePrefixed(int p)
    {
        var c = At(p);
        if (c is '+' or '-' && p == _itemStart && ParseImplicitObject(p) is { } keyed)
            return ParseLinksOn(keyed);
        if (c is '!' or '~' || (c is '+' or '-' && At(p + 1) != c && (!Characters.IsDigit(At(p + 1)) || StartsImplicitObject(p + 1))))
            return IsFollowedBySpace(p + 1) || At(p + 1) is '>' or '=' ? null : ParseOperandOf(c.ToString(), p, p + 1);

        var word = c is 'a' or 'd' or 'n' or 't' or 'v' ? WordAt(p) : "";
        var end = p + word.Length;
        if (IsKeyAt(p, end))
            return ParseUpdate(p);
        return word switch
        {
            "not" or "typeof" or "delete" or "void" when At(end) == '.' => null,
            "not" when At(SkipSpace(end)) == ':' => null,
            "not" => ParseOperandOf("!", p, end),
            "typeof" or "delete" or "void" => ParseOperandOf(word, p, end),
            "await" => ParseAwait(p, end),
            "do" when _language.CoffeeDo => ParseCoffeeDo(p, end),
            _ => ParseUpdate(p),
        };
    }

    /// <summary>A postfix operator after the operand applies to the call.</summary>
    private Node? ParseCoffeeDo(int start, int end)
    {
        _pos = end;
        var isBelow = TryDeeperLine(out var line) && !StartsImplicitObject(line.Start);
        using var scope = isBelow ? Indented(line.Level) : Continued(_indent);
        var p = _pos = isBelow ? line.Start : SkipSpace(end);
        var operand = ParseOperand();
        if (operand is Wrapper { Operand: var inner } and (Existence { IsNegated: false } or Update { IsPrefix: false }))
        {
            (operand, _pos) = (inner, inner.End);
        }
        else if (operand is null or Unary or Update or AwaitMany or Existence or ImmediateCall or StatementExpression)
        {
            // What is no chain of accesses and calls is a whole expression.
            _pos = p;
            if ((operand = ParseExpression()) is null)
                return null;
        }

        var call = Finish(new ImmediateCall(operand), start);
        return IsExistenceMark(_pos) ? Take(new Existence(call), start, _pos + 1) : call;
    }

    private Node? ParseOperandOf(string @operator, int start, int operandStart)
    {
        _pos = operandStart;
        if (ParseOperand() is not { } operand)
        {
            if (!TryDeeperLine(out var line))
                return null;
            _pos = line.Start;
            using var scope = Indented(line.Level);
            if ((operand = ParseOperand()) is null)
                return null;
        }
        if (@operator == "!" && operand is Existence { IsNegated: false } existence)
            return Finish(new Existence(existence.Operand) { IsNegated = true }, start);
        return Finish(new Unary(@operator, operand), start);
    }

    private Node? ParseOperand() => Nested(static parser =>
    {
        var start = parser._pos;
        var p = parser.SkipSpace(start);
        var operand = parser.ParseArrowFunction(p) ?? parser.ParsePrefixed(p);
        return operand is Assignment or Function { Form: FunctionForm.Arrow } ? Make.Parens(operand).At(operand) : operand ?? parser.Backtrack(start);
    });

    private Node? ParseAwait(int start, int end)
    {
        var operation = At(end) == '.' && WordAt(end + 1) is { Length: > 0 } name ? name : null;
        _pos = operation is null ? end : end + 1 + operation.Length;
        Node? operand;
        if (TryDeeperLine(out _))
        {
            List<Node> items = [];
            if (!ParseIndentedArguments(items) || items.Skip(1).Any(item => item is ObjectLiteral { IsImplicit: true } && compilation.Source.StartsLine(item.Start)))
                return null;
            EatFinalComma();
            if (items is [ObjectLiteral { IsImplicit: true } first, _, ..])
                items = [Finish(new Call(first, items.GetRange(1, items.Count - 1)) { IsImplicit = true }, first.Start)];
            // The reference forgets the parentheses after a CRLF.
            var isBare = items is [ArrayLiteral { Elements.Count: > 0 } or Call { Target: ObjectLiteral { IsImplicit: true } }]
                || (items is [Binary or Conditional] && operation is null && At(EndOfLine(end)) == '\r');
            operand = items is [not Spread and var only] ? isBare ? only : Make.Parens(only) : new ArrayLiteral(items);
        }
        else if ((operand = ParseOperand()) is null)
        {
            return null;
        }
        var awaitsMany = operation is not null || (operand is ArrayLiteral or Interval && !Has(Limits.NoIndentedArguments));
        _wholeAwait = !awaitsMany && operand is ArrayLiteral or Interval ? start : _wholeAwait;
        return Finish<Node>(awaitsMany ? new AwaitMany(operation, operand) : new Unary("await", operand), start);
    }

    private string? UpdateOperatorAt(int p, out int end)
    {
        var c = At(p);
        end = c is '⧺' or '—' ? p + 1 : p + 2;
        return c == '⧺' || (c == '+' && At(p + 1) == '+') ? "++" : c == '—' || (c == '-' && At(p + 1) == '-') ? "--" : null;
    }

    [MethodImpl(Jit.Hot)]
    private Node? ParseUpdate(int p)
    {
        if (ParseAssignmentPattern(p) is { } pattern)
            return ParseAssignmentTo(pattern);
        if (ParseUpdateTarget(p) is not { } operand)
            return null;
        if (ParseAssignmentTo(operand) is { } assignment)
            return assignment;
        if (!IsExistenceMark(_pos))
            return operand;
        _snugCoalescing = At(_pos + 1) == '?' ? _pos : _snugCoalescing;
        return Take(new Existence(operand), p, _pos + 1);
    }

    [MethodImpl(Jit.Hot)]
    private Node? ParseUpdateTarget(int p)
    {
        if (UpdateOperatorAt(p, out var end) is { } prefix)
        {
            _pos = end;
            var target = IsFollowedBySpace(end) ? null : Nested(static parser => parser.ParseUpdateTarget(parser._pos));
            return target is null ? null : Finish(new Update(prefix, Assignable(target), isPrefix: true), p);
        }
        if (ParseChain(p) is not { } operand)
            return null;
        while (UpdateOperatorAt(_pos, out end) is { } postfix && !StartsConcatenated(end))
        {
            operand = Take(new Update(postfix, Assignable(operand), isPrefix: false), p, end);
        }
        return operand;
    }

    /// <summary><c>a++b</c> concatenates.</summary>
    private bool StartsConcatenated(int p) => Characters.IsNamePart(At(p)) || IsQuote(At(p)) || At(p) is '[' or '(' or '@';

    /// <summary>After a call, only a plain access can be assigned to.</summary>
    private static Node Assignable(Node target)
    {
        if (target is not (NonNull or RelativeIndex { Kind: RelativeIndexKind.FromEnd }))
            return target;
        for (var link = target as Link; link is not null; link = link.Target as Link)
        {
            if (link is Call)
                return new Invalid(CompilerCodes.InvalidAssignment, "After a call, neither '!' nor a negative index can be assigned to. Put the call's result in a variable.").At(target);
        }
        return target;
    }

    private bool IsExistenceMark(int p) => At(p) == '?' && At(p + 1) != '.' && !At(p, "??=") && !IsEquals(p + 1) && !IsSnugConditional(p);

    /// <summary>Whether the <c>?</c> starts <c>a?b:c</c>, whose middle is a single name or literal.</summary>
    private bool IsSnugConditional(int question)
    {
        using var lookahead = Lookahead();
        var p = question + 1;
        return (ParseNameAt(p) ?? ParseConstantAt(p) as Node) is not null && At(_pos) == ':' && At(_pos + 1) is not (':' or '=');
    }
}
