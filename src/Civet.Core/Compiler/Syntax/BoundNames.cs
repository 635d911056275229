namespace Civet.Core.Syntax;

/// <summary>Finds the variables that a pattern or an assignment's target binds.</summary>
internal static class BoundNames
{
    public static List<Identifier> Of(Node pattern) => [.. Variables(pattern).OfType<Identifier>()];

    /// <summary>The user's variables and the compiler's, in source order.</summary>
    public static List<Node> Variables(Node pattern)
    {
        List<Node> found = [];
        Stack<Node> pending = new([pattern]);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            if (node is Identifier or Temp)
                found.Add(node);
            foreach (var part in Parts(node).Reverse())
                pending.Push(part);
        }
        return found;
    }

    private static IEnumerable<Node> Parts(Node node) => node switch
    {
        Binding { IsPinned: true } => [],
        Binding binding => binding.BindsKey && binding.Key is not null ? [binding.Key, binding.Target] : [binding.Target],
        Destructuring destructuring => destructuring.Parts,
        NamedPattern named => [named.Name, named.Pattern],
        ArrayLiteral array => array.Elements,
        ObjectLiteral literal => literal.Properties,
        Property property => [property.Value],
        Spread spread => [spread.Operand],
        Assignment assignment => [assignment.Target],
        _ => [],
    };
}
