using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Puts the declarations that expressions have asked for before their statements, in the nearest block with braces.</summary>
internal sealed class Hoisting : Rewriter
{
    private readonly HashSet<Node> _placed = [];
    private List<Node>? _pending;
    private bool _isInProgram;

    [MethodImpl(Jit.Hot)]
    protected override Node Rewrite(Node node)
    {
        if (node is NamespaceDeclaration { Body: { } members })
            Descend(members);
        else if (node is Block block && (!block.IsBare || !_isInProgram))
            PlaceIn(block);
        else
            Descend(node);

        // A node that is printed twice, such as the target of `a.b %%= c`, is also visited twice.
        if (node.Hoists is not { } hoists)
            return node;
        (_pending ??= []).AddRange(hoists.Where(_placed.Add));
        node.Hoists = null;
        return node;
    }

    private void PlaceIn(Block block)
    {
        var outer = _pending;
        _isInProgram = true;
        List<Node>? placed = null;
        for (var i = 0; i < block.Statements.Count; i++)
        {
            var statement = block.Statements[i];
            _pending = null;
            Enter(statement);
            VisitAll((statement as Statement)?.After);
            if (_pending is not null)
            {
                placed ??= block.Statements.GetRange(0, i);
                block.PrefixLength += i < block.PrefixLength ? _pending.Count + 1 : 0;
                placed.Add(new EmptyStatement { IsAnchor = true }.At(statement));
                placed.AddRange(_pending);
            }
            placed?.Add(statement);
        }
        block.Statements = placed ?? block.Statements;
        _pending = outer;
    }
}
