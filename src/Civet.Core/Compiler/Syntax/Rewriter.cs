using System.Diagnostics.CodeAnalysis;

namespace Civet.Core.Syntax;

/// <summary>Walks a tree in output order, replacing each node with what <see cref="Rewrite"/> returns.</summary>
internal abstract class Rewriter
{
    private int _depth;

    [return: NotNullIfNotNull(nameof(node))]
    [MethodImpl(Jit.Hot)]
    public Node? Visit(Node? node)
    {
        if (node is null)
            return null;
        if ((++_depth & 15) == 0)
            RuntimeHelpers.EnsureSufficientExecutionStack();
        var result = Rewrite(node);
        _depth--;
        if (result != node && result is not Temp)
            CarryOver(node, result);
        return result;
    }

    private static void CarryOver(Node old, Node replacement)
    {
        if (old.Hoists is { Count: > 0 } hoists)
            (replacement.Hoists ??= []).AddRange(hoists);
        old.Hoists = null;
        replacement.CommentsBefore = Math.Max(replacement.CommentsBefore, old.CommentsBefore);
        replacement.CommentsAfter = Math.Max(replacement.CommentsAfter, old.CommentsAfter);
    }

    /// <summary>Visits a child that is changed in place and never replaced.</summary>
    public void Enter(Node? node) => Visit(node);

    [MethodImpl(Jit.Hot)]
    public void VisitAll(List<Node>? nodes)
    {
        for (var i = 0; i < nodes?.Count; i++)
        {
            // Writing only a change lets a search run while someone enumerates the list.
            var node = nodes[i];
            if (Visit(node) is var result && result != node)
                nodes[i] = result;
        }
    }

    [MethodImpl(Jit.Hot)]
    public void EnterAll<T>(List<T>? nodes) where T : Node
    {
        for (var i = 0; i < nodes?.Count; i++)
            Visit(nodes[i]);
    }

    protected abstract Node Rewrite(Node node);

    protected Node Descend(Node node)
    {
        node.RewriteChildren(this);
        return node;
    }
}
