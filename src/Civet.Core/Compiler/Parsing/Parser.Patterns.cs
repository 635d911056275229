using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Patterns. Declarations, parameters, assignments and matches share one syntax; lowering decides what each allows.
internal sealed partial class Parser
{
    private Node? ParsePattern()
    {
        var start = _pos;
        var p = SkipSpace(_pos);
        switch (At(p))
        {
            case '[' or '{':
                _pos = p;
                using (Unlimited())
                    return Memoized(Rule.Pattern, static parser => parser.ParseDestructuring()) ?? Backtrack(start);
            case '^':
                _pos = p + 1;
                using (With(Limits.Header | Limits.NoOperatorOnLaterLine | Limits.NoImplicitObject))
                    return ParsePinned() is { } pinned ? Finish(new PinPattern(pinned), p) : Backtrack(start);
            case '.' when ParsePlaceholder(p) is { IsPartial: false } implied:
                var access = ParseLinksOn(implied, isSnug: true, allowsCalls: false);
                return new PinPattern(access).At(access);
            case '/':
                return ParseRegexAt(p) is { } regex ? regex is Literal ? regex : Finish(RegexTest(regex), p) : null;
        }
        if (ParseConstantAt(p) is { } constant)
            return constant;
        if (EatWordAt(p, "undefined"))
            return Finish(Make.Word("undefined"), p);
        if (ParseBindingName(p) is not { } name)
            return Backtrack(start);
        if (At(_pos) == '^' && At(_pos + 1) is not ('^' or '=' or ':'))
        {
            var end = _pos++;
            if (Nested(static parser => parser.ParsePattern()) is { } pattern and not (Identifier or ThisPattern))
                return Finish(new NamedPattern(name, pattern), p);
            _pos = end;
        }
        return ParsePinnedAccess(name) ?? name;
    }

    private static ConditionPattern RegexTest(Node regex)
    {
        var subject = new Temp();
        var isString = Make.Binary(new Unary("typeof", subject), "===", Make.String("string"));
        return new ConditionPattern(subject, Make.Join("&&", [isString, Make.Call(regex, "test", subject)]));
    }

    /// <summary>An expression that stops before the <c>=</c> of a default or an assignment.</summary>
    private Node? ParsePinned() => Nested(static parser =>
    {
        var start = parser._pos;
        if (parser.ParseChain(parser.SkipSpace(start)) is { } chain)
            return parser.ParseBinaryOn(chain);
        parser._pos = start;
        return parser.ParseBinary();
    });

    private Node? ParseBindingName(int p)
    {
        if (At(p) is '@' or '#')
            return (At(p) == '@' ? ParseMemberNameAt(p + 1) : ParseHashNameAt(p)) is { } name ? Finish(new ThisPattern(name), p) : null;
        return IsWord(p, "return") ? ParseReturnValue(p, isDeclared: true) : ParseIdentifierAt(p);
    }

    /// <summary><c>a.b</c> needs no <c>^</c>, as it cannot be a new variable.</summary>
    private PinPattern? ParsePinnedAccess(Node name)
    {
        var isTyped = At(_pos, "::") && IsFollowedBySpace(_pos + 2);
        if (isTyped || At(_pos) is not ('.' or '[' or '#' or '?' or '!' or ':' or '@'))
            return null;
        var end = _pos;
        var head = name is ThisPattern own ? Make.Member(Make.This(), own.Name).At(name) : name;
        var access = ParseLinksOn(head, isSnug: true, allowsCalls: false);
        if (access != head && !(access is NonNull { Target: var asserted } && asserted == head))
            return new PinPattern(access).At(access);
        _pos = end;
        return null;
    }

    private Node? ParseDestructuring()
    {
        var open = _pos++;
        var isArray = At(open) == '[';
        List<Binding> parts = [];
        var isComplete = ParseBracketedList(isArray ? ']' : '}', open, Limits.None, isAfterComma =>
        {
            var p = SkipSpace(_pos);
            var part = isArray && isAfterComma && At(p) == ',' ? new Binding(new Hole()).At(p, _pos) : ParsePatternPart(p, isArray);
            if (part is not null)
                parts.Add(part);
            return part is not null;
        });
        if (!isComplete)
            return null;
        var endsWithComma = isArray && parts.Count > 0 && At(SkipTrivia(parts[^1].End)) == ',';
        return Finish<Node>(isArray ? new ArrayPattern(parts) { EndsWithComma = endsWithComma } : new ObjectPattern(parts), open);
    }

    private Binding? ParsePatternPart(int p, bool isArray)
    {
        var part = (isArray ? null : ParseKeyedPattern(p)) ?? ParseRestable(p);
        if (!isArray && part is { Key: null, Target: Literal { Kind: LiteralKind.Word } word })
            part.Target = new Identifier(word.Text).At(word);
        if (part is null || (!isArray && !part.IsRest && part.Key is null && !NamesProperty(part.Target)))
            return null;
        if (!isArray && At(_pos) == '^')
            _pos++;

        var end = _pos;
        part.IsOptional |= Eat('?');
        if (At(SkipSpace(_pos), "::"))
        {
            _pos = SkipSpace(_pos) + 2;
            if ((part.Type = ParseType()) is null)
                return null;
        }
        else if (isArray)
        {
            (_pos, part.IsOptional) = (end, false);
        }
        if (part.Key is null && part.Target is PinPattern && !isArray && !part.IsRest && (part.Type is not null || IsEquals(SkipSpace(_pos))))
            return null;
        return ParseInitializer(part) ? Finish(part, p) : null;
    }

    private bool NamesProperty(Node target) =>
        target is Identifier or ThisPattern or NamedPattern { Name: Identifier }
        || (target is PinPattern { Operand: Identifier } && At(target.Start) == '^');

    private Binding? ParseKeyedPattern(int p)
    {
        var start = _pos;
        if (ParseKeyAt(p) is { } key)
        {
            var bindsKey = Eat('^');
            var isOptional = Eat('?');
            var colon = SkipSpace(_pos);
            if (At(colon) == ':' && At(colon + 1) != ':')
            {
                _pos = SkipTrivia(colon + 1);
                if (ParsePattern() is { } target)
                {
                    var bindsQuotedName = bindsKey && key is Literal && WordAt(p).Length == key.End - p;
                    key = bindsQuotedName ? NewIdentifier(WordAt(p)).At(key) : key;
                    var bindsKeyword = bindsKey && IsReserved(WordAt(p)) && !Characters.IsReservedInJavaScript(WordAt(p));
                    return new Binding(target) { Key = key, BindsKey = bindsKey, BindsKeyword = bindsKeyword, IsOptional = isOptional };
                }
            }
        }
        _pos = start;
        return null;
    }

    /// <summary>A pattern that may have <c>...</c> before or after it, or the dots alone.</summary>
    private Binding? ParseRestable(int p)
    {
        if (EllipsisEnd(p) is > 0 and var afterDots)
        {
            _pos = afterDots;
            return new Binding(ParsePattern() ?? new Hole()) { IsRest = true };
        }
        _pos = p;
        if (ParsePattern() is not { } target)
            return null;
        var end = EllipsisEnd(SkipSpace(_pos));
        _pos = Math.Max(_pos, end);
        return new Binding(target) { IsRest = end > 0 };
    }

    /// <summary>Parses <c>= value</c> if it is there. Returns false if the value is missing.</summary>
    private bool ParseInitializer(Binding binding, bool isDeclared = false)
    {
        var p = SkipTrivia(_pos);
        if (At(p) != '=' || At(p + 1) is '=' or '>')
            return true;
        _pos = p + 1;
        return (binding.Initializer = isDeclared ? ParseDeclaredValue(allowsCommas: false) : ParseValueAcrossLines(allowsPostfix: true)) is not null;
    }

    /// <summary>The alternatives of a match, separated by commas.</summary>
    private List<Node>? ParsePatternList()
    {
        using var scope = With(Limits.Header | Limits.NoOperatorOnLaterLine);
        if (ParseMatchPattern() is not { } first)
            return null;
        List<Node> patterns = [first];
        for (var end = _pos; EatAt(SkipUnlessDedented(_pos), ','); end = _pos)
        {
            _pos = SkipUnlessDedented(_pos);
            if (ParseMatchPattern() is not { } next)
            {
                _pos = end;
                break;
            }
            patterns.Add(next);
        }
        return patterns;
    }

    /// <summary>A pattern that tests something: a name alone would match everything, and is not one.</summary>
    private Node? ParseMatchPattern()
    {
        var start = _pos;
        var p = SkipSpace(_pos);
        var isOperator = IsOperator(p) && At(p) != '^';
        var pattern = isOperator && At(p) is not ('+' or '-' or '/') ? null : ParsePattern();
        if (pattern is Identifier or ThisPattern)
            return At(_pos) != '^' && ParseConditionPattern(SkipSpace(_pos)) is { } condition ? Finish(new NamedPattern(pattern, condition), p) : Backtrack(start);
        return pattern is ReturnValue ? Backtrack(start) : pattern ?? ParseConditionPattern(p);
    }

    private ConditionPattern? ParseConditionPattern(int p)
    {
        var start = _pos;
        using var scope = With(Limits.NoLike);
        if (ScanOperator(p) is not { } first || !IsFollowedBySpace(_pos) || ParseRightOperand(first) is not { } operand)
            return (ConditionPattern?)Backtrack(start);
        var subject = new Temp();
        var test = new Binary([subject, operand], [first]);
        while (ParseOperation(out var @operator) is { } next)
        {
            test.Operators.Add(@operator!);
            test.Operands.Add(next);
        }
        return Finish(new ConditionPattern(subject, Finish(test, p)), p);
    }
}
