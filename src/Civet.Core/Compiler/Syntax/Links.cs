namespace Civet.Core.Syntax;

/// <summary>One step of a chain of accesses and calls such as <c>a.b[c](d)</c>.</summary>
internal abstract class Link(Node target) : Node
{
    public Node Target = target;

    /// <summary>Whether the step is written with <c>?.</c>.</summary>
    public bool IsOptional;

    /// <summary>Where the dot of <c>?.</c> and what follows it stand in the source, or -1.</summary>
    public int DotStart = -1, AfterDot = -1;

    /// <summary>Where the step's own text starts in the source, or -1.</summary>
    public int LinkStart = -1;

    public override void RewriteChildren(Rewriter rewriter) => Target = rewriter.Visit(Target);

    /// <summary>The same step taken from another target.</summary>
    public Link On(Node target)
    {
        var copy = (Link)MemberwiseClone();
        copy.Target = target;
        return copy;
    }
}

internal sealed class MemberAccess(Node target, string name) : Link(target)
{
    public readonly string Name = name;
    public int NameStart = -1;
}

internal sealed class IndexAccess(Node target, Node index) : Link(target)
{
    public Node Index = index;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        Index = rewriter.Visit(Index);
    }
}

internal sealed class Call(Node target, List<Node> arguments) : Link(target)
{
    public List<Node> Arguments = arguments;

    /// <summary>Whether the parentheses were left out.</summary>
    public bool IsImplicit;

    /// <summary>Whether it is the <c>import(…)</c> of a type.</summary>
    public bool IsType;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        rewriter.VisitAll(Arguments);
    }
}

/// <summary>Type arguments after a value or after a type's name.</summary>
internal sealed class Instantiation(Node target, List<Node> arguments) : Link(target)
{
    public readonly List<Node> Arguments = arguments;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        rewriter.VisitAll(Arguments);
    }
}

internal sealed class TaggedTemplate(Node target, Template template) : Link(target)
{
    public readonly Template Template = template;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        rewriter.Enter(Template);
    }
}

internal sealed class NonNull(Node target) : Link(target);

internal enum RelativeIndexKind { FromEnd, Modulo, Random }

/// <summary>An index that depends on the target's length: <c>a.-1</c>, <c>a[i%]</c> or <c>a[?]</c>.</summary>
internal sealed class RelativeIndex(Node target, RelativeIndexKind kind, Node? index) : Link(target)
{
    public readonly RelativeIndexKind Kind = kind;
    public Node? Index = index;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        Index = rewriter.Visit(Index);
    }
}

/// <summary><c>a[i..j]</c>, or <c>a[&lt;i]</c> when <see cref="IsComparison"/>.</summary>
internal sealed class Slice(Node target, Interval range) : Link(target)
{
    public readonly Interval Range = range;
    public bool IsComparison;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        Range.RewriteChildren(rewriter);
    }
}

/// <summary><c>a@b</c>: a method bound to its object, and to any arguments.</summary>
internal sealed class BoundMethod(Node target, Identifier name) : Link(target)
{
    public readonly Identifier Name = name;
    public List<Node> Arguments = [];

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        rewriter.Enter(Name);
        rewriter.VisitAll(Arguments);
    }
}

/// <summary><c>a.{b, c}</c>.</summary>
internal sealed class Glob(Node target, ObjectLiteral picks) : Link(target)
{
    public readonly ObjectLiteral Picks = picks;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        Picks.RewriteChildren(rewriter);
    }
}
