using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The type of a pattern whose parts carry <c>::</c> annotations or pins.</summary>
internal static class PatternTypes
{
    public static bool HasAnnotation(Node pattern) => Of(pattern, typesPins: false) is not null;

    /// <summary>The pattern's type, or null if no part says anything about it.</summary>
    public static Node? Of(Node pattern, bool typesPins)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (pattern is NamedPattern named)
            return Of(named.Pattern, typesPins);
        if (pattern is not Destructuring destructuring)
            return typesPins && pattern is PinPattern pin && AllowsTypeof(pin.Operand) ? TypeQueries.Of(pin.Operand) : null;

        List<Node?>? types = null;
        // The elements after a rest are taken from it by a declaration of their own.
        var count = pattern is ArrayPattern && destructuring.Parts.FindIndex(static part => part.IsRest) is >= 0 and var rest
            ? rest + 1
            : destructuring.Parts.Count;
        for (var i = 0; i < count; i++)
        {
            if ((destructuring.Parts[i].Type ?? Of(destructuring.Parts[i].Target, typesPins)) is { } type)
                (types ??= [.. new Node?[count]])[i] = type.RepeatingComments();
        }
        return types is null ? null : pattern is ArrayPattern ? Tuple(destructuring.Parts, types) : Properties(destructuring.Parts, types);
    }

    public static Node Optional(Node type) =>
        Make.Union(Make.Word("undefined"), type is FunctionType or Conditional or CompositeType ? Make.Parens(type) : type).At(type);

    private static TupleType Tuple(List<Binding> parts, List<Node?> types) => new([.. parts.Take(types.Count).Select((part, i) => part.IsRest
        ? new TupleElement(types[i] ?? new ArrayType(Make.Word("unknown"))) { IsRest = true }
        : types[i] is not { } type ? Make.Word("unknown") : part.IsOptional ? Optional(type) : type)]);


    private static Node Properties(List<Binding> parts, List<Node?> types)
    {
        var known = new ObjectType([]);
        Node? rest = null;
        for (var i = 0; i < parts.Count; i++)
        {
            var part = parts[i];
            if (part.IsRest)
            {
                rest = types[i];
                continue;
            }
            var name = part.Key is null ? PatternValues.ImpliedKey(part.Target) : part.Key as Identifier;
            known.Members.Add(new Field(name is null ? part.Key! : name.Unescaped is null ? Make.Word(name.Name.TrimStart('#')) : Make.Key(name))
            {
                Type = types[i] ?? OfValue(part.Initializer) ?? Make.Word("unknown"),
                Marker = part.IsOptional || part.Initializer is not null ? "?" : null,
                CommentsBefore = part.RepeatingComments().Start,
            });
        }
        return rest is null ? known : new CompositeType([known, rest is Identifier ? rest : Make.Parens(rest)], [null, "&"]);
    }

    /// <summary>The type of a literal or a variable, or null if the value does not show it.</summary>
    public static Node? OfValue(Node? value) => value switch
    {
        Literal { Kind: LiteralKind.Number } => Make.Word("number"),
        Literal { Kind: LiteralKind.BigInt } => Make.Word("bigint"),
        Literal { Kind: LiteralKind.Boolean } => Make.Word("boolean"),
        Literal { Kind: LiteralKind.Regex } => Make.Word("RegExp"),
        Literal { Kind: LiteralKind.String } or Template => Make.Word("string"),
        not null when AllowsTypeof(value) => Make.Parens(TypeQueries.Of(value.RepeatingComments())),
        _ => null,
    };

    private static bool AllowsTypeof(Node value) =>
        value is Identifier { Name: not "undefined" } or MemberAccess or IndexAccess or NonNull && !Search.Any(value, static node => node is Call);
}
