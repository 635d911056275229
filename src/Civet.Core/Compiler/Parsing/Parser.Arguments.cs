using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// The arguments of calls: in parentheses, after a space, or on deeper lines.
internal sealed partial class Parser
{
    /// <summary>What follows a call without parentheses applies to the call, not to its last argument.</summary>
    private const Limits ImplicitArgumentLimits =
        Limits.NoAccessOnLaterLine | Limits.NoPipe | Limits.NoOperatorOnAlignedLine | Limits.NoImplicitFragment;

    private List<Node>? ParseParenthesizedArguments(int open)
    {
        using var scope = Unlimited();
        _pos = open + 1;
        List<Node> arguments = new(At(_pos) == ')' ? 0 : 2);
        while (At(SkipTrivia(_pos)) != ')')
        {
            var isIndented = ParseIndentedArguments(arguments, Limits.None);
            if (!isIndented)
            {
                _pos = SkipTrivia(_pos);
                if (ParseSpreadable(allowsPostfix: true) is not { } argument)
                    break;
                arguments.Add(argument);
            }
            if (!EatArgumentComma(SkipTrivia(_pos), isIndented))
                break;
        }
        return EatCloser(')', open) ? arguments : null;
    }

    /// <summary>After arguments on deeper lines, a comma that starts a line must stand alone there.</summary>
    private bool EatArgumentComma(int p, bool followsDeeperLines) => (!followsDeeperLines || !AtLineEnd(_pos) || AtLineEnd(p + 1)) && EatAt(p, ',');

    [MethodImpl(Jit.Hot)]
    private Link? ParseImplicitCall(Node target) => ParseImplicitArguments() is { } arguments ? CallOf(target, arguments, isImplicit: true) : null;

    /// <summary>Whether arguments without parentheses follow a word that cannot stand alone.</summary>
    private bool TakesArguments(int end)
    {
        using var lookahead = Lookahead();
        _pos = end;
        return ParseImplicitArguments() is not null;
    }

    private bool StartsImplicitArguments(bool isType = false)
    {
        if (TryNextLine(_pos, out var line))
            return line.Level > _indent && !Has(Limits.NoIndentedArguments) && StartsFirstArgumentLine(line.Start);
        var p = SkipSpace(_pos);
        if (p == _pos || !(CanStartArgument(p) || StartsTypedArrow(p)) || IsBitwiseAndAt(p) || (!isType && StartsClauseAfterCallee(p)))
            return false;
        return At(p) switch
        {
            '{' => !Has(Limits.NoBracedArgument),
            ':' => !Has(Limits.NoSymbolArgument),
            _ => !Has(Limits.NoClassArgument) || !(At(p, "@@") || WordAt(p) is "class" or "abstract"),
        };
    }

    /// <summary>In an argument, an access on a later line would be the body of the <c>if</c> or loop, and not more of its header.</summary>
    private bool StartsClauseAfterCallee(int p)
    {
        using var scope = With(Limits.NoAccessOnLaterLine);
        return StartsPostfixClause(p);
    }

    /// <summary>Whether a colon starts <c>: Type =&gt;</c>, an arrow that has a return type and no parameters.</summary>
    private bool StartsTypedArrow(int p)
    {
        using var lookahead = Lookahead();
        return At(p) == ':' && !Has(Limits.NoSymbolArgument) && ParseArrowSignature(p) is { ReturnType: not null } && ArrowEnd(SkipSpace(_pos)) > 0;
    }

    private bool StartsFirstArgumentLine(int p) =>
        !StartsAccess(p) && CanStartArgument(p) && !_customOperators.ContainsKey(WordAt(p)) && !IsBitwiseAndAt(p) && !IsLoopWithoutBody(p);

    private bool StartsLaterArgumentLine(int p) =>
        !StartsAccess(p) && (CanStartArgument(p) || (WordEnd(p) > p && (!Has(Limits.NoIndentedArguments) || WordAt(p) is not ("when" or "then"))));

    /// <summary>Such a loop is an argument only as the last thing in brackets.</summary>
    private bool IsLoopWithoutBody(int p) =>
        StartsPostfixClause(p) && PeekControl(p) is Loop loop && !HasBody(loop) && At(SkipTrivia(EndOfLine(p))) is not (')' or ']');

    /// <summary>A body counts as written if it has a comment, or if the header needs statements in it.</summary>
    private static bool HasBody(Loop loop) => loop.Body.IsCommentOnly || loop.HeaderFillsBody;

    private bool IsBitwiseAndAt(int p) => At(p) == '&' && IsBitwiseAnd(p);

    /// <summary>Rules out what continues an expression although it could also start one.</summary>
    private bool CanStartArgument(int p)
    {
        var (c, next) = (At(p), At(p + 1));
        switch (c)
        {
            case '/':
                return next == '/' ? OpensRegexBlock(p) : (next == '\t' || !IsFollowedBySpace(p + 1)) && !(next == '=' && IsFollowedBySpace(p + 2));
            case '.' or '…':
                return EllipsisEnd(p) is > 0 and var end ? !IsFollowedBySpace(end) : next is not ('.' or '=');
            case '+' or '-' or '<' or '~':
                return !IsFollowedBySpace(p + 1) && next != '=';
            case '!':
                return !IsFollowedBySpace(p + 1) && !IsOperator(p);
            case '&':
                return next is not ('&' or '=');
            case '=':
                return next == '>';
            case '?':
                return next == '.';
            case ':':
                return Characters.IsNameStart(next) || IsQuote(next);
            case '(' or '[' or '{' or '"' or '\'' or '`' or '@' or '#' or '→' or '⇒' or '•' or '⧺' or '—' or '\\':
                return true;
        }

        var word = WordAt(p);
        var after = p + word.Length;
        if (word.Length == 0)
            return Characters.IsDigit(c);
        if (word is "as" or "of" or "by" or "satisfies" or "then" or "when" or "implements" or "xor" or "xnor")
            return false;
        if (At(after) == '=' && IsFollowedBySpace(after + 1))
            return false;
        return word == "not" ? !IsOperator(p) : !_customOperators.ContainsKey(word) || At(after) == '(';
    }

    [MethodImpl(Jit.Hot)]
    private List<Node>? ParseImplicitArguments(bool isArray = false)
    {
        if (!StartsImplicitArguments())
            return null;
        using var scope = With(ImplicitArgumentLimits);
        List<Node> arguments = new(2);
        for (var (end, isIndented) = (_pos, false); ; end = _pos)
        {
            if (arguments.Count > 0 && !EatArgumentComma(SkipUnlessDedented(_pos), isIndented))
                break;
            var followsDeeperLines = isIndented;
            if (isIndented = ParseIndentedArguments(arguments, Limits.NoImplicitFragment | (isArray ? Limits.NoSpacedKey : Limits.None)))
                continue;
            var afterComma = _pos;
            // In a call, a comma at the end of a line leads to the next one, however far that is dedented.
            _pos = isArray && followsDeeperLines ? SkipSpace(_pos) : SkipTrivia(_pos);
            // A spread there is an item of the list around the call.
            var isOuterSpread = AtLineEnd(afterComma) && EllipsisEnd(_pos) > 0;
            if (isOuterSpread || ParseSpreadable() is not { } argument)
            {
                // The last of the deeper lines may end in a comma that leads nowhere.
                _pos = followsDeeperLines && AtLineEnd(afterComma) ? afterComma : end;
                break;
            }
            arguments.Add(argument);
        }
        return arguments.Count > 0 ? arguments : null;
    }

    /// <summary>Arguments on deeper lines, where a line's end separates as a comma does.</summary>
    private bool ParseIndentedArguments(List<Node> arguments, Limits limits = Limits.NoImplicitFragment)
    {
        var (count, end, levelAbove) = (arguments.Count, _pos, 0);
        while (TryDeeperLine(out var line) && (arguments.Count == count || StartsLaterArgumentLine(line.Start)))
        {
            using var scope = Indented(line.Level, limits);
            // After a comma, a call's line only continues the one above, so an object there does not go on over the lines below.
            var continuesLine = _pos != end && line.Level <= levelAbove && !Has(Limits.NoSpacedKey) && !IsSpacedKey(line.Start);
            (_pos, _itemStart, levelAbove) = (line.Start, continuesLine ? -1 : line.Start, line.Level);
            var countBefore = arguments.Count;
            while (ParseSpreadable(allowsPostfix: true) is { } argument)
            {
                arguments.Add(argument);
                end = _pos;
                if (!Eat(',') || AtLineEnd(_pos))
                    break;
                // An object that starts a call's line takes the comma too, and so ends the arguments.
                if (argument is ObjectLiteral { IsImplicit: true } && argument.Start == line.Start && !continuesLine && !Has(Limits.NoSpacedKey))
                    return true;
            }
            if (arguments.Count == countBefore)
                break;
        }
        _pos = end;
        return arguments.Count > count;
    }
}
