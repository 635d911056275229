using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// The types that have parts: functions, tuples and objects. Also type parameters and return types.
internal sealed partial class Parser
{
    private List<TypeParameter>? ParseTypeParameters(int open)
    {
        var start = _pos;
        _pos = open + 1;
        List<TypeParameter> parameters = [];
        var isComplete = ParseBracketedList('>', open, Limits.None, _ =>
        {
            var p = SkipSpace(_pos);
            var modifiers = ParseModifiers(static word => word is "const" or "in" or "out");
            if (ParseIdentifier() is not { } name)
                return false;
            var parameter = new TypeParameter(name) { Modifiers = string.Concat(modifiers.Select(word => word + " ")) };
            if ((EatWord("extends") || Eat('<')) && (parameter.Constraint = ParseType()) is null)
                return false;
            if (Eat('=') && (parameter.Default = ParseType()) is null)
                return false;
            parameters.Add(Finish(parameter, p));
            return true;
        });
        if (isComplete && parameters.Count > 0)
            return parameters;
        _pos = start;
        return null;
    }

    /// <summary><c>: Type</c> or <c>?: Type</c> after parameters.</summary>
    private Node? ParseReturnType()
    {
        var start = _pos;
        var isOptional = Eat('?');
        var colon = SkipSpace(_pos);
        if (At(colon) != ':' || At(colon + 1) == '=')
            return Backtrack(start);
        _pos = colon + 1;
        using var scope = With(Limits.NoIndentedArguments);
        if (ParseResultType() is not { } type)
            return Backtrack(start);
        if (!isOptional)
            return type;
        return type is Unary { Operator: "asserts" }
            ? new Invalid(CompilerCodes.InvalidType, "An 'asserts' return type cannot be optional. Remove the '?'.").At(type)
            : Make.Parens(Make.Union(Make.Word("undefined"), type.IsPrimary() ? type : Make.Parens(type))).At(type);
    }

    /// <summary>A type, or a predicate such as <c>asserts x is T</c>.</summary>
    private Node? ParseResultType()
    {
        var start = _pos;
        var p = TryDeeperLine(out var line) ? line.Start : SkipSpace(_pos);
        var asserts = IsWord(p, "asserts") && WordAt(SkipSpace(p + 7)) is not ("" or "is");
        var name = asserts ? SkipSpace(p + 7) : p;
        var isThis = IsWord(name, "this") || At(name) == '@';
        Node? result = isThis ? Take(Make.This(), name, name + Math.Max(1, WordAt(name).Length)) : ParseIdentifierAt(name);
        if (result is not null && EatWord("is") && ParseType() is { } narrowed)
            result = Finish(new TypeTest(result, "is", narrowed), name);
        if (result is null || (!asserts && result is not TypeTest))
        {
            _pos = start;
            return ParseReturnedType();
        }
        return asserts ? Finish(new Unary("asserts", result), p) : result;
    }

    /// <summary>A return type may share the deeper lines with the function's body.</summary>
    private Node? ParseReturnedType()
    {
        var start = _pos;
        if (!TryDeeperLine(out var line))
            return ParseType();
        using var scope = Continued(line.Level);
        _itemStart = _pos = line.Start;
        return ParseIndentedObjectType(line.Start) ?? ParseType() ?? Backtrack(start);
    }

    private Node? ParseFunctionType(int p)
    {
        _pos = p;
        var isAsync = EatWord("async");
        var isAbstract = EatWord("abstract");
        var isNew = EatWord("new");
        var at = SkipSpace(_pos);
        if (At(at) is not ('<' or '(') && ArrowEnd(at) == 0)
            return null;

        var signature = new Signature([]);
        if (At(at) == '<' && (signature.TypeParameters = ParseTypeParameters(at)) is null)
            return null;
        if (At(at = SkipSpace(_pos)) == '(' && !ParseParameters(at, signature.Parameters))
            return null;
        if (ArrowEnd(SkipSpace(_pos)) is not (> 0 and var end))
            return null;
        _pos = end;
        // A type operator, braces or an arrow are looked for on the next line too, even at the start of a member.
        if (TryNextLine(_pos, out var line) && line.Level <= _indent && (WordAt(line.Start) is "readonly" or "keyof" || At(line.Start) == '{' || ArrowEnd(line.Start) > 0))
            _pos = line.Start;
        if ((signature.ReturnType = ParseResultType()) is null)
            (_pos, signature.ReturnType) = (end, Make.Word("void"));
        // In `f: => x := y` the declaration is an arrow's body.
        if (SkipSpace(_pos) is var next && (At(next, ":=") || At(next, ".=") || At(next) == '≔'))
            return null;
        if (isAbstract && !isNew)
            return Finish(new Invalid(CompilerCodes.InvalidType, "Only a constructor type can be abstract. Write 'abstract new'."), p);
        return Finish(new FunctionType(isAbstract ? "abstract new " : isNew ? "new " : "", Finish(signature, p)) { IsAsync = isAsync }, p);
    }

    private TupleType? ParseTupleType(int open)
    {
        _pos = open + 1;
        List<Node> elements = [];
        var isComplete = ParseBracketedList(']', open, Limits.None, _ =>
        {
            var element = ParseTupleElement();
            if (element is not null)
                elements.Add(element);
            return element is not null;
        });
        return isComplete ? Finish(new TupleType(elements), open) : null;
    }

    private bool IsTuple(int open)
    {
        using var lookahead = Lookahead();
        return ParseTupleType(open) is not null;
    }

    private TupleType? ParseBulletedTupleType(int p)
    {
        List<Node> elements = [];
        return ParseBulletLines(p, elements, static parser => parser.ParseTupleElement()) ? Finish(new TupleType(elements), p) : null;
    }

    private TupleElement? ParseTupleElement()
    {
        var start = _pos;
        var p = SkipSpace(_pos);
        var dots = EatEllipsis() ? 1 : 0;
        var beforeName = _pos;
        var name = ParseNameAt(SkipSpace(_pos));
        var hasDotsAfterName = EatEllipsis();
        var isOptional = Eat('?');
        if (name is null || !Eat(':'))
            (_pos, name, isOptional, hasDotsAfterName) = (beforeName, null, false, false);
        if (ParseType() is not { } type)
            return (TupleElement?)Backtrack(start);

        dots += (hasDotsAfterName ? 1 : 0) + (EatEllipsis() ? 1 : 0);
        if (dots > 1)
            type = new Invalid(CompilerCodes.InvalidType, "A tuple element takes '...' before or after it, not both.").At(p, _pos);
        if (name is null && dots == 0)
            (type, isOptional) = SplitOptionalElement(type);
        return Finish(new TupleElement(type) { Name = name, IsOptional = isOptional, IsRest = dots > 0 }, p);
    }

    /// <summary>Directly in a tuple, a final <c>?</c> makes the element optional.</summary>
    private static (Node Type, bool IsOptional) SplitOptionalElement(Node type)
    {
        if (type is CompositeType { Members: [.., NullableType last] } composite)
        {
            List<Node> members = [.. composite.Members];
            members[^1] = SplitOptionalElement(last).Type;
            return (new CompositeType(members, composite.Operators).At(type), true);
        }
        if (type is Unary { Operand: NullableType } prefixed)
            return (new Unary(prefixed.Operator, SplitOptionalElement(prefixed.Operand).Type).At(type), true);
        // The reference ends the element at its first `?`, and keeps no other suffix beside `??`.
        var (nullable, head) = (null as NullableType, type);
        for (; BeforeSuffix(head) is { } inner; head = inner)
            nullable = head is NullableType marked && (marked == type || !marked.IncludesNull) ? marked : nullable;
        return nullable is null ? (type, false) : (nullable.IncludesNull ? Make.Parens(Make.Union(head, Make.Null())) : nullable.Operand, true);
    }

    private static Node? BeforeSuffix(Node type) => type is ArrayType or NullableType ? ((Wrapper)type).Operand : (type as IndexAccess)?.Target;

    private bool EatEllipsis()
    {
        var end = EllipsisEnd(SkipSpace(_pos));
        _pos = Math.Max(_pos, end);
        return end > 0;
    }

    private ObjectType? ParseBracedObjectType(int open)
    {
        _pos = open + 1;
        List<Node> members = [];
        using var scope = Unlimited();
        for (var isSeparated = true; !EatAcrossLines('}'); isSeparated = EatAcrossLines(',') || EatAcrossLines(';'))
        {
            if (TryNextLine(_pos, out var line))
                (_indent, _pos, isSeparated) = (line.Level, line.Start, true);
            if (!isSeparated || Nested(static parser => parser.ParseTypeMember(parser.SkipSpace(parser._pos))) is not { } member)
            {
                ExpectCloser(SkipTrivia(_pos), "}", open);
                return null;
            }
            members.Add(member);
        }
        return Finish(new ObjectType(members), open);
    }

    /// <summary>Members on aligned lines, one a line, without braces.</summary>
    private ObjectType? ParseIndentedObjectType(int p)
    {
        var start = _pos;
        List<Node> members = [];
        for (var (next, end) = (p, start); ; end = _pos)
        {
            var member = ParseTypeMember(next);
            if (member is not null && (Eat(',') || Eat(';')) && !AtLineEnd(_pos))
                member = null;
            if (member is null || !(AtLineEnd(_pos) || AtCloser(_pos) || At(SkipSpace(_pos)) == '>'))
            {
                _pos = end;
                break;
            }
            members.Add(member);
            if (!TryAlignedLine(out var line))
                break;
            next = line.Start;
        }
        return members.Count > 0 ? Finish(new ObjectType(members), p) : null;
    }

    /// <summary><c>a: A, b: B</c> without braces, which may go on over deeper lines.</summary>
    private ObjectType? ParseInlineObjectType(int p)
    {
        List<Node> members = [];
        using var scope = With(Limits.NoOperatorOnAlignedLine);
        for (var (next, end, isBelow) = (p, _pos, false); ; end = _pos)
        {
            var mayBeMember = isBelow || (!Has(Limits.NoImplicitObject) && ScanInlineTypeKey(next));
            var member = mayBeMember ? Nested(parser => parser.ParseTypeMember(next)) : null;
            // A deeper line may also be the body of a function with this return type.
            if (member is null || IsEquals(SkipSpace(_pos)) || (isBelow && !(member is Field { Type: not null } && AtPropertyEnd())))
            {
                _pos = end;
                break;
            }
            members.Add(member);
            var hasComma = At(SkipSpace(_pos)) == ',';
            var after = hasComma ? SkipSpace(_pos) + 1 : _pos;
            isBelow = TryNextLine(after, out var line) && line.Level > _indent;
            if (!hasComma && !isBelow)
                break;
            next = isBelow ? line.Start : SkipSpace(after);
        }
        return members.Count > 0 ? Finish(new ObjectType(members), p) : null;
    }

    /// <summary>Most types start with a name that is no key: see that before building anything.</summary>
    private bool MayStartInlineObjectType(int p) => WordAt(p).Length is not (> 0 and var length) || At(p + length) is ':' or '?' or '-';

    private bool ScanInlineTypeKey(int p)
    {
        // Brackets are a computed key only if they are no tuple.
        var isKey = ParseIndexKey(p) is { } index ? index.IsMapped : (At(p) != '[' || !IsTuple(p)) && ParseKeyAt(p) is not null;
        return isKey && (IsKeyColon(_pos) || At(_pos, "?:"));
    }

    private Member? ParseTypeMember(int p)
    {
        var start = _pos;
        _pos = p;
        List<string> modifiers = [];
        if (At(p) is '+' or '-' && IsWord(p + 1, "readonly"))
            (modifiers, _pos) = ([At(p) + "readonly"], p + "+readonly".Length);
        modifiers.AddRange(ParseModifiers(static word => word is "readonly" or "get" or "set" or "async"));

        var at = SkipSpace(_pos);
        var key = At(at) is '(' or '<' ? null : ParseIndexKey(at) ?? ParseKeyAt(at);
        if ((key is null && At(at) is not ('(' or '<')) || (modifiers is ["+readonly" or "-readonly"] && key is not IndexKey))
            return (Member?)Backtrack(start);
        var marker = ScanMemberMarker(key);

        Member? member = null;
        if (At(at = SkipSpace(_pos)) is '(' or '<')
        {
            var signature = ParseSignature(at, needsParentheses: true);
            // Without a return type, `(A)` is a type in parentheses and no call signature.
            if (signature is not null && (key is not null || signature.ReturnType is not null) && ArrowEnd(SkipSpace(_pos)) == 0)
                member = new Method(key, new Function(FunctionForm.Method, signature, null));
        }
        else if (key is not null && IsKeyColon(at) && EatAt(at, ':') && ParseType() is { } type)
        {
            member = new Field(key) { Type = type };
        }
        else if (key is not null && marker == "?" && (AtStatementEnd() || At(at) == ','))
        {
            member = new Field(key);
        }
        if (member is null)
            return (Member?)Backtrack(start);
        (member.Modifiers, member.Marker) = (modifiers, marker);
        return Finish(member, p);
    }

    /// <summary>Consumes <c>?</c>, or after an index key <c>+?</c> or <c>-?</c>.</summary>
    private string? ScanMemberMarker(Node? key)
    {
        var p = SkipSpace(_pos);
        var marker = key is IndexKey && (At(p, "+?") || At(p, "-?")) ? _text.Substring(p, 2) : At(p) == '?' ? "?" : null;
        _pos = marker is null ? _pos : p + marker.Length;
        return marker;
    }


    private IndexKey? ParseIndexKey(int open)
    {
        var start = _pos;
        if (At(open) != '[' || ParseIdentifierAt(SkipTrivia(open + 1)) is not { } name)
            return null;
        using var scope = Unlimited();
        var isMapped = EatWordAt(SkipTrivia(_pos), "in");
        if ((isMapped || Eat(':')) && ParseType() is { } type)
        {
            var key = new IndexKey(name, type, isMapped) { Rename = isMapped && EatWordAt(SkipTrivia(_pos), "as") ? ParseType() : null };
            if (EatAcrossLines(']'))
                return Finish(key, open);
        }
        return (IndexKey?)Backtrack(start);
    }
}
