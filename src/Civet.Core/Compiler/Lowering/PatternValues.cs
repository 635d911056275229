using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Reads a pattern as the value that its variables make up, for implicit returns and loops without a body.</summary>
internal static class PatternValues
{
    /// <summary>The name that a property without a key is found under.</summary>
    public static Identifier? ImpliedKey(Node target) => target switch
    {
        ThisPattern own => own.Name,
        NamedPattern named => named.Name as Identifier,
        PinPattern pin => pin.Operand as Identifier,
        _ => target as Identifier,
    };

    public static Node Of(Node pattern) => Of(pattern, keepsKeys: false);

    /// <summary>The value that the pattern would take apart again, with <c>{a: b}</c> as it is and not as <c>{b}</c>.</summary>
    public static Node Matching(Node pattern) => Of(pattern, keepsKeys: true);

    private static Node Of(Node pattern, bool keepsKeys)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return pattern switch
        {
            Identifier name => new Identifier(name.Name),
            ThisPattern own => own.Variable,
            NamedPattern named => Of(named.Name),
            PinPattern pin => pin.Operand,
            ArrayPattern array => new ArrayLiteral([.. Named(array).Select(part => part.IsRest ? new Spread(Of(part.Target)) : Of(part.Target, keepsKeys))]),
            ObjectPattern properties => new ObjectLiteral([.. Named(properties).OrderBy(part => part.IsRest).Select(part => Property(part, keepsKeys))]),
            _ => pattern,
        };
    }

    /// <summary>The comments that the pattern's value repeats: all but those of its defaults, its types, its subpatterns and its renamed properties.</summary>
    public static RepeatedComments CommentsOf(CommentTable comments, Node pattern, bool withLeading)
    {
        var parts = Search.All(pattern, static node => node is Binding or NamedPattern, static node => node is not (Binding or Destructuring));
        return new(withLeading ? comments.StartOfThoseBefore(pattern.Start) : pattern.Start, pattern.End)
        {
            Except = [.. parts.Select(part => new Comment(StartOfUnused(part), part.End))],
        };

        int StartOfUnused(Node part) => part switch
        {
            NamedPattern named => named.Name.End,
            Binding { BindsKey: true, Key: { } key } => key.End,
            Binding { Key: not null, Target: Identifier } or Binding { IsRest: true, Target: Hole } => comments.StartOfThoseBefore(part.Start),
            _ => Math.Max(part.Start, ((Binding)part).Target.End),
        };
    }

    private static IEnumerable<Binding> Named(Destructuring pattern) => pattern.Parts.Where(part => part is not { IsRest: true, Target: Hole });

    private static Node Property(Binding part, bool keepsKey)
    {
        var value = Of(part.BindsKey ? part.Key! : part.Target, keepsKey);
        if (part.IsRest)
            return new Spread(value);
        if (part.Target is ThisPattern own)
            return new Property(part.Key ?? Make.Word(own.Variable.Stem), value);
        return new Property(value is Identifier or Temp && (!keepsKey || part.BindsKey) ? null : part.Key, value);
    }

    /// <summary>The variables that a reduction without a body combines.</summary>
    public static List<Node> Variables(Node pattern) => pattern switch
    {
        Destructuring destructuring => [.. destructuring.Parts
            .Where(part => part is { Target: not (Hole or ThisPattern), IsRest: false, BindsKey: false })
            .SelectMany(part => Variables(part.Target))],
        NamedPattern => [],
        _ => [Of(pattern)],
    };
}
