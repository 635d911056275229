namespace Civet.Core.Syntax;

/// <summary>Questions about one node that several phases ask.</summary>
internal static class NodeFacts
{
    /// <summary>Whether evaluating it twice is harmless.</summary>
    public static bool IsSimple(this Node node) => node switch
    {
        Identifier or Temp or ReturnValue => true,
        Literal literal => literal is not ({ Kind: LiteralKind.Regex } or { AllowsHoles: true } or { Text: "new.target" or "import.meta" }),
        _ => false,
    };

    /// <summary>Whether it binds more tightly than every operator.</summary>
    public static bool IsPrimary(this Node node) =>
        node is Identifier or Temp or Literal or Link or Parenthesized or ArrayLiteral or JsxElement or ReturnValue
            or StatementExpression or Interval or Placeholder;

    /// <summary>Which of a pattern part's ancestors, outermost first, holds the whole pattern.</summary>
    public static int IndexOfPatternHolder(this List<Node> ancestors) =>
        ancestors.FindLastIndex(static node => node is not (Binding or Destructuring or NamedPattern));

    /// <summary>Whether the pattern inside these ancestors, outermost first, is tested and not only taken apart.</summary>
    public static bool LeadIntoMatch(this List<Node> ancestors) =>
        ancestors.IndexOfPatternHolder() is var holder && ancestors[ancestors[holder] is Declaration ? holder - 1 : holder]
            is IfStatement or Loop or SwitchClause or CatchClause;

    public static bool IsWord(this Node? node, string text) =>
        node is Literal { Kind: LiteralKind.Word } word ? word.Text == text : node is Identifier name && name.Name == text;

    public static Node WithoutParentheses(this Node node)
    {
        while (node is Parenthesized parentheses)
            node = parentheses.Operand;
        return node;
    }

    /// <summary>The start of a chain of accesses and calls.</summary>
    public static Node ChainHead(this Node node)
    {
        while (node is Link link)
            node = link.Target;
        return node;
    }

    /// <summary>The innermost node that a lowered expression starts with.</summary>
    public static Node FirstToken(this Node expression)
    {
        while (expression.FirstChild() is { } child)
            expression = child;
        return expression;
    }

    public static Node? FirstChild(this Node node) => node switch
    {
        Link link => link.Target,
        Binary binary => binary.Operands[0],
        Assignment assignment => assignment.Target,
        Conditional conditional => conditional.Test,
        Sequence sequence => sequence.Items[0],
        Cast or Update { IsPrefix: false } => ((Wrapper)node).Operand,
        _ => null,
    };

    /// <summary>The name that a key gives its property, if that is known before the program runs.</summary>
    public static string? KeyName(this Node? key) => key switch
    {
        Identifier name => name.Name,
        Literal { Kind: LiteralKind.String } text => StringText.Unquote(text.Text),
        Literal literal => literal.Text,
        _ => null,
    };
}
