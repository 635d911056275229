using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Accesses and calls after a primary expression.
internal sealed partial class Parser
{
    [MethodImpl(Jit.Hot)]
    private Node? ParseChain(int p)
    {
        if (IsWord(p, "new") && At(p + 3) is not ('.' or ':'))
        {
            var start = _pos;
            _pos = SkipTrivia(p + 3);
            return ParseNestedChain() is { } created ? Finish(new NewExpression(created), p) : Backtrack(start);
        }
        return ParsePrimary(p) is { } head ? head is StatementExpression ? ParseAccessesOnLaterLines(head) : ParseLinksOn(head) : null;
    }

    private Node ParseAccessesOnLaterLines(Node target) => StartsAccessOnLaterLine(_indent, out _) ? ParseLinksOn(target) : target;

    private Node? ParseNestedChain() => Nested(static parser => parser.ParseChain(parser._pos));

    private Node? ParseChainAfterSpace() => Nested(static parser => parser.ParseChain(parser.SkipSpace(parser._pos)));

    private bool StartsAccessOnLaterLine(int baseLevel, out Line line) =>
        TryNextLine(_pos, out line) && StartsAccess(line.Start) && !Has(Limits.NoAccessOnLaterLine)
        && line.Level >= (Has(Limits.NoDedentedAccess) ? _indent : baseLevel);

    /// <summary>Whether a line that starts here continues a chain, unlike <c>.5</c>, a bullet or a spread.</summary>
    private bool StartsAccess(int p)
    {
        var dot = At(p) == '?' ? p + 1 : p;
        var next = At(dot + 1);
        var startsName = Characters.IsNameStart(next) || IsQuote(next) || next is '#' or '{' or '-' or ':' or '\\';
        return At(dot) == '.' && (startsName || (dot > p && next is '[' or '('));
    }

    /// <summary>Takes all the links that follow. In JSX attributes, <paramref name="isSnug"/>, white space ends the chain.</summary>
    [MethodImpl(Jit.Hot)]
    private Node ParseLinksOn(Node target, bool isSnug = false, bool allowsCalls = true)
    {
        var baseLevel = _indent;
        using var scope = Continued(_indent);
        while (true)
        {
            var link = ParseLink(target, SkipInlineComments(_pos), allowsCalls);
            if (link is null && !isSnug && StartsAccessOnLaterLine(baseLevel, out var line))
            {
                // The blocks of this link's arguments are indented from its own line.
                _indent = line.Level;
                link = ParseLink(target, line.Start, allowsCalls);
            }
            if (link is null && !isSnug && allowsCalls && !IsIndentedLiteral(target))
                link = ParseImplicitCall(target);
            if (link is null)
                return target;
            target = link.At(target.Start, _pos);
        }
    }

    /// <summary>The lines below an unbraced object or a list of bullets are never its arguments.</summary>
    private bool IsIndentedLiteral(Node node) => (node is ObjectLiteral { IsImplicit: true } || IsBulletList(node)) && AtLineEnd(_pos);

    private bool IsBulletList(Node node) => node is ArrayLiteral && IsBullet(node.Start) && _indent >= IndentationAt(StartOfLine(node.Start));

    private int SkipInlineComments(int p)
    {
        while (At(p) == '/' && BlockCommentEnd(p, oneLine: true) is > 0 and var end)
            p = Comment(p, end);
        return p;
    }

    [MethodImpl(Jit.Hot)]
    private Node? ParseLink(Node target, int p, bool allowsCalls)
    {
        var start = _pos;
        var link = At(p) switch
        {
            '?' => ParseOptionalLink(target, p, allowsCalls),
            '!' => ParseNonNull(target, p),
            '.' => ParseDotted(target, p),
            '(' when !allowsCalls => null,
            '\'' or '’' when IsPossessive(p) => ParseNamedAccess(target, SkipSpace(p + 2)),
            '"' or '\'' or '`' when allowsCalls => ParseTemplateAt(p) is { } template ? new TaggedTemplate(target, template) : null,
            '{' => ParseGlob(target, p),
            '<' when allowsCalls => ParseInstantiation(target, p),
            _ => ParseUndottedLink(target, p),
        };
        if (link is Link { LinkStart: < 0 } own)
            own.LinkStart = p;
        return link ?? Backtrack(start);
    }

    /// <summary>The links that need no dot, not even after <c>?</c>.</summary>
    private Link? ParseUndottedLink(Node target, int p) => At(p) switch
    {
        '(' => ParseParenthesizedArguments(p) is { } arguments ? CallOf(target, arguments) : null,
        '[' => ParseIndex(target, p),
        '#' => ParseHashNameAt(p) is { } name ? Make.Member(target, name) : null,
        '@' => (At(p + 1) == '.' ? ParseMemberNameAt(p + 2) : ParseMemberNameAt(p + 1)) is { } name ? new BoundMethod(target, name) : null,
        ':' when At(p + 1) == ':' && _language.CoffeePrototype => ParsePrototypeAccess(target, p),
        _ => null,
    };

    private static Link CallOf(Node target, List<Node> arguments, bool isImplicit = false) =>
        target is BoundMethod { Arguments.Count: 0 } bound && bound.End == bound.Name.End
            ? new BoundMethod(bound.Target, bound.Name) { Arguments = arguments, IsOptional = bound.IsOptional, LinkStart = bound.LinkStart }
            : new Call(target, arguments) { IsImplicit = isImplicit };

    private bool IsPossessive(int p) => At(p) is '\'' or '’' && At(p + 1) == 's' && IsSpace(At(p + 2));

    private Link ParsePrototypeAccess(Node target, int p)
    {
        var prototype = Take(Make.Member(target, "prototype"), target.Start, p + 2);
        return ParseMemberNameAt(_pos) is { } name ? Make.Member(prototype, name) : prototype;
    }

    private Link? ParseOptionalLink(Node target, int question, bool allowsCalls)
    {
        var p = SkipInlineComments(question + 1);
        var isDotted = At(p) == '.' && At(p + 1) != '.';
        var after = isDotted ? SkipInlineComments(p + 1) : p;
        if (At(after) == '(' && !allowsCalls)
            return null;

        Link? link;
        if (isDotted)
            link = At(after) is '(' or '[' ? ParseUndottedLink(target, after) : ParseDotted(target, p);
        else if (IsPossessive(p))
            link = ParseNamedAccess(target, SkipSpace(p + 2));
        else if (IsSnugConditional(question))
            return null;
        else
            link = ParseNameAt(p) is { } name ? Make.Member(target, name) : ParseUndottedLink(target, p);

        if (link is null && allowsCalls && !(_language.CoffeeBinaryExistential && !isDotted && AtLineEnd(p)))
        {
            _pos = after;
            link = ParseImplicitCall(target);
        }
        // `a?::b` is two links, of which the first is the optional one.
        var first = link?.Target is MemberAccess { Name: "prototype" } prototype && prototype.Target == target ? prototype : link;
        if (first is not null)
            (first.IsOptional, first.DotStart, first.AfterDot) = (true, isDotted ? p : -1, isDotted ? after : -1);
        return link;
    }

    private Link? ParseNonNull(Node target, int p)
    {
        if (At(p + 1) is '^' or '=' || At(p, "!<?"))
            return null;
        var asserted = Take(new NonNull(target), target.Start, p + 1);
        return ParseNameAt(p + 1) is { } name ? Make.Member(asserted, name) : asserted;
    }

    private Link? ParseDotted(Node target, int dot)
    {
        if (At(dot + 1) == '.')
            return null;
        return ParseNamedAccess(target, SkipInlineComments(dot + 1));
    }

    /// <summary>What may follow a dot: a name, a string, a whole number, a symbol or a glob.</summary>
    private Link? ParseNamedAccess(Node target, int p)
    {
        if (At(p) == '{')
            return ParseGlob(target, p);
        // The usual name needs no node of its own.
        if (WordAt(p) is { Length: > 0 } word && IsPlainName(word))
            return Take(new MemberAccess(target, word) { NameStart = p }, target.Start, p + word.Length);
        if (ParseMemberNameAt(p) is { } name)
            return Make.Member(target, name);
        if (At(p) == '-')
            return ParseNumberAt(p + 1, wholeOnly: true) is { } offset ? new RelativeIndex(target, RelativeIndexKind.FromEnd, offset) : null;
        var key = IsQuote(At(p)) ? ParseStringAt(p) : At(p) == ':' ? ParseSymbolAt(p) : ParseNumberAt(p, wholeOnly: true);
        if (key is null)
            Fail(p, "a property name");
        return key is null ? null : new IndexAccess(target, key);
    }

    private Glob? ParseGlob(Node target, int p) => ParseBrackets(p) is ObjectLiteral picks ? new Glob(target, picks) : null;

    private Instantiation? ParseInstantiation(Node target, int p)
    {
        // `a<b>c` compares.
        return ParseTypeArguments(p) is { } arguments && !Characters.IsNamePart(At(_pos)) && At(_pos) is not ('=' or '>')
            ? new Instantiation(target, arguments)
            : null;
    }

    private Link? ParseIndex(Node target, int open)
    {
        using var scope = Embedded();
        _pos = open + 1;
        var link = ParseIndexContent(target);
        return link is not null && EatCloser(']', open) ? link : null;
    }

    private Link? ParseIndexContent(Node target)
    {
        var start = _pos;
        if (EatAcrossLines('?') && At(SkipTrivia(_pos)) == ']')
            return new RelativeIndex(target, RelativeIndexKind.Random, null);

        _pos = start;
        var index = ParseEnclosed(static parser => parser.ParseExpression());
        if (ParseIntervalFrom(index) is { } range)
            return new Slice(target, range);
        if (index is null)
            return ParseComparisonSlice(target);
        if (!EatAcrossLines('%'))
            return new IndexAccess(target, ParsePostfixOn(index));
        EatAt(_pos, '%');
        return new RelativeIndex(target, RelativeIndexKind.Modulo, index);
    }

    /// <summary><c>a[&lt;i]</c> and its like.</summary>
    private Slice? ParseComparisonSlice(Node target)
    {
        if (ScanBound(SkipTrivia(_pos)) is not (var isLess, var isInclusive) || ParseValueAcrossLines() is not { } bound)
            return null;
        var range = isLess ? new Interval(null, bound) { IncludesTo = isInclusive } : new Interval(bound, null) { IncludesFrom = isInclusive };
        return new Slice(target, range) { IsComparison = true };
    }
}
