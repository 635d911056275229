using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Prefix and postfix operators, and assignment. An assignment may follow any operand: `a + b = c` assigns to `b`.
internal sealed partial class Parser
{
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
        ? line.Level < _indent || Has(Limits.NoOperatorOnLaterLine) || (line.Level == _indent && Has(Limits.NoOperatorOnAlignedLine)) ? _text.Length : line.Start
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
            return Finish(new Cast(operand, "satisfies", Make.Union(new Unary("readonly", new ArrayType(Make.Word("unknown"))), new TupleType([]))), operand.Start);
        var type = keyword == "as" && EatWord("const") ? Make.Word("const") : ParseType();
        return type is null ? Backtrack(start) : Finish(new Cast(operand, keyword, type), operand.Start);
    }

    private Node? ParsePrefixed(int p)
    {
        var c = At(p);
        if (c is '+' or '-' && ParseImplicitObject(p) is { } keyed)
            return ParseLinksOn(keyed);
        if (c is '!' or '~' || (c is '+' or '-' && At(p + 1) != c && !Characters.IsDigit(At(p + 1))))
            return IsFollowedBySpace(p + 1) || At(p + 1) is '>' or '=' ? null : ParseOperandOf(c.ToString(), p, p + 1);

        var word = c is 'a' or 'd' or 'n' or 't' or 'v' ? WordAt(p) : "";
        var end = p + word.Length;
        if (At(end) == ':')
            return ParseUpdate(p);
        return word switch
        {
            "not" or "typeof" or "delete" or "void" when At(end) == '.' => null,
            "not" when At(SkipSpace(end)) == ':' => null,
            "not" => ParseOperandOf("!", p, end),
            "typeof" or "delete" or "void" => ParseOperandOf(word, p, end),
            "await" => ParseAwait(p, end),
            "do" when _language.CoffeeDo => ParseOperandOf(word, p, end) is Unary call ? new ImmediateCall(call.Operand).At(call) : null,
            _ => ParseUpdate(p),
        };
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
            if (!ParseIndentedArguments(items))
                return null;
            operand = items is [not Spread and var only] ? only is ArrayLiteral ? only : Make.Parens(only) : new ArrayLiteral(items);
        }
        else if ((operand = ParseOperand()) is null)
        {
            return null;
        }
        return Finish<Node>(operation is null && operand is not (ArrayLiteral or Interval) ? new Unary("await", operand) : new AwaitMany(operation, operand), start);
    }

    private string? UpdateOperatorAt(int p, out int end)
    {
        var c = At(p);
        end = c is '⧺' or '—' ? p + 1 : p + 2;
        return c == '⧺' || (c == '+' && At(p + 1) == '+') ? "++" : c == '—' || (c == '-' && At(p + 1) == '-') ? "--" : null;
    }

    private Node? ParseUpdate(int p)
    {
        if (ParseAssignmentPattern(p) is { } pattern)
            return ParseAssignmentTo(pattern);
        if (ParseUpdateTarget(p) is not { } operand)
            return null;
        if (ParseAssignmentTo(operand) is { } assignment)
            return assignment;
        return IsExistenceMark(_pos) ? Take(new Existence(operand), p, _pos + 1) : operand;
    }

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
        // `a++b` concatenates.
        while (UpdateOperatorAt(_pos, out end) is { } postfix && !Characters.IsNamePart(At(end)) && !IsQuote(At(end)) && At(end) is not ('[' or '(' or '@'))
        {
            if (At(end) == '=' && At(end + 1) != '=')
                break;
            operand = Take(new Update(postfix, Assignable(operand), isPrefix: false), p, end);
        }
        return operand;
    }

    /// <summary>After a call, only a plain access can be assigned to.</summary>
    private static Node Assignable(Node target)
    {
        for (var link = target is NonNull or RelativeIndex { Kind: RelativeIndexKind.FromEnd } ? (Link)target : null; link is not null; link = link.Target as Link)
        {
            if (link is Call)
                return new Invalid(CompilerCodes.InvalidAssignment, "After a call, neither '!' nor a negative index can be assigned to. Put the call's result in a variable.").At(target);
        }
        return target;
    }

    private bool IsExistenceMark(int p) => At(p) == '?' && At(p + 1) is not ('?' or '.') && !IsEquals(p + 1) && !IsSnugConditional(p);

    /// <summary>Whether the <c>?</c> starts <c>a?b:c</c>, whose middle is a single name or literal.</summary>
    private bool IsSnugConditional(int question)
    {
        var position = _pos;
        var p = question + 1;
        var isSnug = (ParseNameAt(p) ?? ParseConstantAt(p) as Node) is not null && At(_pos) == ':' && At(_pos + 1) is not (':' or '=');
        _pos = position;
        return isSnug;
    }

    /// <summary>A destructuring pattern, but only if <c>=</c> follows it.</summary>
    private Node? ParseAssignmentPattern(int p)
    {
        if (At(p) is '[' or '{' ? !MayBePattern(p) : At(p + WordAt(p).Length) != '^' || WordAt(p).Length == 0)
            return null;
        var start = _pos;
        _pos = p;
        return ParsePattern() is { } pattern and (Destructuring or NamedPattern) && IsEquals(SkipTrivia(_pos)) ? pattern : Backtrack(start);
    }

    /// <summary>Saves parsing most literals twice: brackets hold a pattern only if they are no literal or precede <c>=</c> or an arrow.</summary>
    private bool MayBePattern(int p)
    {
        var position = _pos;
        var mayBe = ParseBrackets(p) is null || (SkipTrivia(_pos) is var next && (At(next) is '=' or '⇒' or '→' || At(next, "->")));
        _pos = position;
        return mayBe;
    }

    private bool IsEquals(int p) => At(p) == '=' && At(p + 1) is not ('=' or '>') && !IsDeclarationSuffix(p);

    private Assignment? ParseAssignmentTo(Node target)
    {
        var start = _pos;
        if (ScanAssignment(target) is not { } assignment)
            return null;
        using var scope = With(Has(Limits.NoPipeInAssignment) ? Limits.NoPipe : Limits.None);
        if (ParseValueAcrossLines() is not { } value)
            return (Assignment?)Backtrack(start);
        assignment.Target = Assignable(target);
        assignment.Value = value;
        return Finish(assignment, target.Start);
    }

    /// <summary>Consumes an assignment operator, and returns the assignment still without its value.</summary>
    private Assignment? ScanAssignment(Node target)
    {
        var divides = _language.CoffeeDiv && At(SkipSpace(_pos), "//=");
        if (divides)
            compilation.Comments.Drop(_pos, SkipSpace(_pos) + 1);
        var isOnLaterLine = TryNextLine(_pos, out var line) && !divides;
        var p = isOnLaterLine ? line.Start : SkipSpace(_pos);
        var isSpaced = p > _pos;
        if (IsEquals(p))
        {
            _pos = p + 1;
            return new Assignment(target, "=", new Hole());
        }

        var end = p;
        var word = WordAt(p);
        Operator? found;
        if (word.Length > 0)
        {
            end += word.Length;
            if (At(end) != '=')
                return null;
            found = word is "and" or "or" or "xor" or "xnor" ? MatchWordOperator(p, ref end)
                : isOnLaterLine || IsReserved(word) || (isSpaced && !IsFollowedBySpace(end + 1)) ? null
                : new Operator(NewIdentifier(word).Name, Precedences.Custom, OperatorForm.Custom);
        }
        else if (At(p, "?="))
        {
            (found, end) = (Operator.Native("??"), p + 1);
        }
        else
        {
            found = MatchSymbolOperator(p, ref end);
        }
        if (found is null || found.IsComparison || At(end) != '=' || At(end + 1) is '=' or '>')
            return null;

        _pos = end + 1;
        return found.Form == OperatorForm.Native
            ? new Assignment(target, found.Text + "=", new Hole())
            : new Assignment(target, "=", new Hole()) { Function = found with { Position = p } };
    }

    private bool IsAssignmentOperator(int p)
    {
        var position = _pos;
        _pos = p;
        var isAssignment = ScanAssignment(new Hole()) is not null;
        _pos = position;
        return isAssignment;
    }
}
