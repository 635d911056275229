namespace Civet.Core.Syntax;

/// <summary>Finds what names a shorthand property such as <c>{a.b() ?? c}</c>.</summary>
internal static class ShorthandNames
{
    /// <summary>The variable or access that gives the name, or null if the value has none.</summary>
    public static Node? NamingPart(Node value)
    {
        var node = LeftOperand(value);
        while (node is Call or NonNull)
            node = ((Link)node).Target;
        var hasName = node is Identifier or MemberAccess or IndexAccess or BoundMethod or Glob;
        return hasName && node.ChainHead() is not (Function or ClassExpression or StatementExpression)
            ? node
            : null;
    }

    /// <summary>The chain that an expression starts with, after any prefix operators.</summary>
    public static Node LeftOperand(Node value)
    {
        while (Left(value) is { } left)
            value = left;
        return value;
    }

    /// <summary>Replaces the chain that an expression starts with.</summary>
    public static Node ReplaceLeftOperand(Node value, Node replacement)
    {
        if (Left(value) is null)
            return replacement;
        var parent = value;
        while (Left(parent) is { } left && Left(left) is not null)
            parent = left;
        if (parent is Binary binary)
            binary.Operands[0] = replacement;
        else if (parent is Pipeline pipeline)
            pipeline.Head = replacement;
        else
            ((Wrapper)parent).Operand = replacement;
        return value;
    }

    private static Node? Left(Node value) => value switch
    {
        Binary binary => binary.Operands[0],
        Pipeline pipeline => pipeline.Head,
        Unary or Cast or Existence or AwaitMany => ((Wrapper)value).Operand,
        _ => null,
    };
}
