namespace Civet.Core.Syntax;

/// <summary>Finds the variables that a pattern or an assignment's target binds.</summary>
internal static class BoundNames
{
    public static List<Identifier> Of(Node pattern) => [.. Variables(pattern).OfType<Identifier>()];

    /// <summary>The user's variables and the compiler's, in source order.</summary>
    public static List<Node> Variables(Node pattern) => [.. Leaves(pattern).Where(static leaf => leaf is Identifier or Temp)];

    /// <summary>Whether a declaration could have this target, as it could not <c>[a.b, c]</c>.</summary>
    public static bool BindsOnlyVariables(Node pattern) => Leaves(pattern).All(static leaf => leaf is Identifier or Temp or Hole);

    private static IEnumerable<Node> Leaves(Node pattern)
    {
        Stack<Node> pending = new([pattern]);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            var parts = Parts(node);
            if (parts is null)
                yield return node;
            foreach (var part in parts?.Reverse() ?? [])
                pending.Push(part);
        }
    }

    private static IEnumerable<Node>? Parts(Node node) => node switch
    {
        Binding { IsPinned: true } => null,
        Binding binding => binding.BindsKey && binding.Key is not null ? [binding.Key, binding.Target] : [binding.Target],
        Destructuring destructuring => destructuring.Parts,
        NamedPattern named => [named.Name, named.Pattern],
        ArrayLiteral array => array.Elements,
        ObjectLiteral literal => literal.Properties,
        Property property => [property.Value],
        Spread spread => [spread.Operand],
        Assignment assignment => [assignment.Target],
        _ => null,
    };
}
