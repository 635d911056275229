using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// type, interface, enum, namespace and declare.
internal sealed partial class Parser
{
    private Node? ParseTypeDeclaration(int p)
    {
        var start = _pos;
        var word = WordAt(p);
        _pos = p + word.Length;
        var declaration = word switch
        {
            "type" => ParseTypeAlias(),
            "interface" => ParseInterface(),
            "enum" => ParseEnum(p),
            "namespace" => ParseNamespace(word),
            "module" or "global" when _isAmbient => ParseNamespace(word),
            "declare" => ParseAmbient(),
            _ => null as Node,
        };
        return declaration is null ? Backtrack(start) : Finish(declaration, p);
    }

    private TypeAlias? ParseTypeAlias()
    {
        if (ParseNameAt(SkipSpace(_pos)) is not { } name)
            return null;
        var parameters = At(SkipSpace(_pos)) == '<' ? ParseTypeParameters(SkipSpace(_pos)) : null;
        var type = EatAcrossLines('=') ? ParseTypeAcrossLines() : TryDeeperLine(out _) ? ParseType() : null;
        return type is null ? null : new TypeAlias(name, type) { TypeParameters = parameters };
    }

    /// <summary><c>Name ::= Type</c>.</summary>
    private Node? ParseShortTypeAlias(int p)
    {
        var start = _pos;
        if (At(SkipSpace(p + WordAt(p).Length)) is not (':' or '<') || ParseIdentifierAt(p) is not { } name)
            return null;
        var parameters = At(_pos) == '<' ? ParseTypeParameters(_pos) : null;
        if (!At(SkipSpace(_pos), "::="))
            return Backtrack(start);
        _pos = SkipSpace(_pos) + "::=".Length;
        return ParseTypeAcrossLines() is { } type ? Finish(new TypeAlias(name, type) { TypeParameters = parameters }, p) : Backtrack(start);
    }

    private InterfaceDeclaration? ParseInterface()
    {
        if (ParseIdentifier() is not { } name)
            return null;
        var parameters = At(_pos) == '<' ? ParseTypeParameters(_pos) : null;
        List<Node>? bases = null;
        var p = TryDeeperLine(out var line) ? line.Start : SkipSpace(_pos);
        if ((At(SkipSpace(p + 7)) != ':' && EatWordAt(p, "extends")) || Eat('<'))
        {
            using var header = With(Limits.Header);
            if ((bases = ParseHeritageList(static parser => parser.ParseSuffixedType())) is null)
                return null;
        }

        ObjectType? body;
        var headerEnd = _pos;
        if (At(p = SkipToAligned(_pos)) == '{')
        {
            // Braces below that hold no members are a statement.
            if ((body = ParseBracedObjectType(p)) is null && AtLineEnd(headerEnd) && !AtLineEnd(p + 1))
                (_pos, body) = (headerEnd, new ObjectType([]));
        }
        else if (TryDeeperLine(out line))
        {
            using var scope = Indented(line.Level);
            body = ParseIndentedObjectType(line.Start);
        }
        else
        {
            body = new ObjectType([]);
        }
        return body is null ? null : new InterfaceDeclaration(name, bases, body) { TypeParameters = parameters };
    }

    private Node? ParseEnum(int p)
    {
        var start = _pos;
        var isConst = EatWordAt(p, "const");
        List<Node> members = [];
        if ((isConst ? EatWord("enum") : EatWordAt(p, "enum")) && ParseIdentifier() is { } name
            && (At(SkipSpace(_pos)) == '{' || TryDeeperLine(out _))
            && ParseBody(members, static parser => parser.ParseEnumMember(), allowsNextLineBrace: false, separator: ','))
        {
            return Finish(new EnumDeclaration(name, [.. members.Cast<Binding>()], isConst), p);
        }
        return Backtrack(start);
    }

    private Binding? ParseEnumMember()
    {
        if (ParseIdentifier() is not { } name)
            return null;
        var member = new Binding(name);
        return ParseInitializer(member) ? Finish(member, name.Start) : null;
    }

    private NamespaceDeclaration? ParseNamespace(string keyword)
    {
        var p = SkipSpace(_pos);
        Node? name = keyword == "namespace" ? ParseIdentifierAt(p) : keyword == "module" && IsQuote(At(p)) ? ParsePlainStringAt(p) : null;
        if (name is null && keyword != "global")
            return null;
        while (name is not null && At(_pos) == '.' && ParseNameAt(_pos + 1) is { } member)
            name = Finish(Make.Member(name, member), p);

        p = SkipSpace(_pos);
        var body = Nested(parser => At(p) == '{' ? parser.ParseBracedBlock(p, IsModule) : parser.ParseIndentedBlock(IsModule));
        (body as Block)?.IsNamespace = keyword == "namespace" && !_isAmbient;
        return new NamespaceDeclaration(keyword, name, (Block?)body ?? (keyword == "module" ? null : Make.Block()));
    }

    private AmbientDeclaration? ParseAmbient()
    {
        var p = SkipSpace(_pos);
        if (!MayBeAmbient(WordAt(p)))
            return null;
        var wasAmbient = _isAmbient;
        _isAmbient = true;
        var declaration = ParseAnyDeclaration(p);
        _isAmbient = wasAmbient;
        return declaration is null ? null : new AmbientDeclaration(declaration);
    }

    private static bool MayBeAmbient(string keyword) => keyword is
        "const" or "let" or "var" or "function" or "async" or "class" or "abstract"
        or "enum" or "namespace" or "module" or "global" or "type" or "interface";
}
