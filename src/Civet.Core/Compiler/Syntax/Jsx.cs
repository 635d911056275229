namespace Civet.Core.Syntax;

/// <summary>An element, or with an empty name a fragment. Without children it closes itself.</summary>
internal sealed class JsxElement(string name, List<Node> attributes, List<Node>? children) : Node
{
    public readonly string Name = name;
    public List<Node>? TypeArguments;

    /// <summary>Attributes and spreads; before lowering also <see cref="ObjectLiteral"/>s of shorthand attributes.</summary>
    public List<Node> Attributes = attributes;

    public readonly List<Node>? Children = children;

    /// <summary>Whether it is the child of another element, and so not a value of its own.</summary>
    public bool IsChild;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.VisitAll(TypeArguments);
        rewriter.VisitAll(Attributes);
        rewriter.VisitAll(Children);
    }
}

/// <summary>An attribute whose value is a quoted <see cref="JsxText"/>, an element or a <see cref="JsxCode"/>.</summary>
internal sealed class JsxAttribute(string name, Node? value) : Node
{
    public string Name = name;
    public Node? Value = value;

    /// <summary>Whether it was written <c>.name</c>.</summary>
    public bool IsClassShorthand;

    public override void RewriteChildren(Rewriter rewriter) => Value = rewriter.Visit(Value);
}

/// <summary>Text that is printed exactly as it stands.</summary>
internal sealed class JsxText(string text) : Node
{
    public readonly string Text = text;

    /// <summary>Whether it is an XML comment, turned into <c>{/*…*/}</c>.</summary>
    public bool IsComment;
}

/// <summary>Code in braces, or empty braces.</summary>
internal sealed class JsxCode(Node? value) : Node
{
    public Node? Value = value;

    public override void RewriteChildren(Rewriter rewriter) => Value = rewriter.Visit(Value);
}
