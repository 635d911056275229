using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Classes: decorators, heritage and the body.
internal sealed partial class Parser
{
    private List<Node>? ParseDecorators(bool isInline = false)
    {
        using var scope = With(Limits.NoClassArgument | Limits.NoIndentedArguments);
        List<Node>? decorators = null;
        while (SkipSpace(_pos) is var p && At(p, "@@"))
        {
            var start = _pos;
            _pos = p + 2;
            var decorator = isInline ? ParseSnugDecorator() : ParseNestedChain();
            if (decorator is null)
            {
                _pos = start;
                break;
            }
            (decorators ??= []).Add(decorator);
            _pos = SkipTrivia(_pos);
        }
        return decorators;
    }

    private Node? ParseSnugDecorator() => ParseIdentifierAt(_pos) is { } name ? ParseLinksOn(name, isSnug: true) : null;

    private ClassExpression? ParseClass(int p)
    {
        var start = _pos;
        _pos = p;
        var definition = new ClassExpression(null, []) { Decorators = ParseDecorators(), IsAbstract = EatWord("abstract") };
        if (!EatWord("class") || At(_pos) == ':')
            return (ClassExpression?)Backtrack(start);

        if (!IsWord(SkipSpace(_pos), "implements"))
            ParseClassName(definition);
        if (At(_pos) == '<' && definition.Owner is null)
            definition.TypeParameters = ParseTypeParameters(_pos);
        if (!ParseHeritage(definition))
            return (ClassExpression?)Backtrack(start);

        // What is no body is left for the enclosing construct.
        var headerEnd = _pos;
        if (!ParseBody(definition.Members, static parser => parser.ParseClassMember(), allowsNextLineBrace: true))
            (_pos, definition.Members) = (headerEnd, []);
        return Finish(definition, p);
    }

    /// <summary>A name, or under <c>coffeeClasses</c> a property: <c>a.B</c> or <c>@B</c>.</summary>
    private void ParseClassName(ClassExpression definition)
    {
        var p = SkipSpace(_pos);
        var allowsOwner = _language.CoffeeClasses && !_isAmbient;
        var isOwn = allowsOwner && At(p) == '@';
        var name = ParseIdentifierAt(isOwn ? p + 1 : p);
        definition.Owner = isOwn && name is not null ? Make.This().At(p, p + 1) : null;
        while (allowsOwner && name is not null && At(_pos) == '.' && ParseIdentifierAt(_pos + 1) is { } member)
            (definition.Owner, name) = (definition.Owner is { } owner ? Make.Member(owner, name).At(p, name.End) : name, member);
        definition.Name = name;
    }

    private bool ParseHeritage(ClassExpression definition)
    {
        using var scope = With(Limits.Header);
        while (true)
        {
            var isOnLaterLine = TryDeeperLine(out var line);
            var p = isOnLaterLine ? line.Start : SkipSpace(_pos);
            var word = At(p, "<:") ? "<:" : At(p) == '<' ? "<" : WordAt(p);
            var namesMember = isOnLaterLine && At(SkipSpace(p + word.Length)) is ':' or '=' or '(';
            if (word is not ("extends" or "<" or "with" or "implements" or "<:") || namesMember)
                return true;

            using var clause = Continued(isOnLaterLine ? line.Level : _indent);
            _pos = p + word.Length;
            var isParsed = word switch
            {
                "with" => (definition.Mixins = ParseHeritageList(static parser => parser.ParseExpression())) is not null,
                "implements" or "<:" => (definition.Interfaces = ParseHeritageList(static parser => parser.ParseSuffixedType())) is not null,
                _ => definition.Base is null && At(SkipSpace(_pos)) is not ('-' or '+') && (definition.Base = ParseChainAfterSpace()) is not null,
            };
            if (!isParsed)
                return false;
        }
    }

    /// <summary>Items after commas on this line, or on deeper lines.</summary>
    private List<Node>? ParseHeritageList(Func<Parser, Node?> parseItem)
    {
        List<Node> items = [];
        var isIndented = TryDeeperLine(out var line);
        using var scope = Continued(isIndented ? line.Level : _indent);
        do
        {
            _pos = SkipTrivia(_pos);
            if (parseItem(this) is not { } item)
                return null;
            items.Add(item);
        }
        while (Eat(',') || (isIndented && TryAlignedLine(out _)));
        return items;
    }

    /// <summary>The members of a class or enum, in braces or on deeper lines. No body at all is an empty one.</summary>
    private bool ParseBody(List<Node> members, Func<Parser, Node?> parseMember, bool allowsNextLineBrace, char separator = ';')
    {
        var open = allowsNextLineBrace && TryAlignedLine(out var line) && AtLineEnd(line.Start + 1) ? line.Start : SkipSpace(_pos);
        var isBraced = EatAt(open, '{');
        if (isBraced && !AtLineEnd(_pos) && !AtCloser(_pos))
        {
            using var inline = Unlimited();
            if (!ParseMemberLine(members, parseMember, separator))
                return false;
        }
        if (TryDeeperLine(out line) && !(isBraced && At(line.Start) == '}'))
        {
            using var scope = Indented(line.Level);
            do
            {
                var (end, count) = (_pos, members.Count);
                _pos = line.Start;
                if (ParseMemberLine(members, parseMember, separator))
                    continue;

                // Without braces, the body ends above the first line that is no member.
                members.RemoveRange(count, members.Count - count);
                _pos = end;
                return !isBraced && count > 0;
            }
            while (TryAlignedLine(out line) && !(isBraced && At(line.Start) == '}'));
        }
        return !isBraced || EatCloser('}', open);
    }

    private bool ParseMemberLine(List<Node> members, Func<Parser, Node?> parseMember, char separator)
    {
        do
        {
            if (At(SkipSpace(_pos)) == separator)
                continue;
            if (Nested(parseMember) is not { } member)
            {
                Fail(SkipSpace(_pos), "a member");
                return false;
            }
            StatementList.Append(members, member);
        }
        while ((Eat(separator) || At(_pos - 1) == '}') && !AtLineEnd(_pos) && !AtCloser(_pos));
        return AtLineEnd(_pos) || AtCloser(_pos);
    }
}
