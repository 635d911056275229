using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>
/// Braces after <c>if</c> or <c>-&gt;</c> parse as an object. Now that it is known whose value is used, those that hold
/// only shorthands and are not used become the blocks that they look like.
/// </summary>
internal sealed class BracesAsBlocks(Compilation compilation) : Rewriter
{
    [MethodImpl(Jit.Hot)]
    protected override Node Rewrite(Node node)
    {
        if (node is SwitchClause { Body: { IsBare: true } body } && ToStatements(body) is { } nested)
            body.Statements[0] = new Block(nested).At(body.Statements[0]);
        if (node is Block block && ToStatements(block) is { } statements)
        {
            block.End = block.Statements[block.PrefixLength].End;
            block.Statements.RemoveAt(block.PrefixLength);
            block.Braced().Statements.InsertRange(block.PrefixLength, statements);
            block.IsInline = false;
        }
        return Descend(node);
    }

    private List<Node>? ToStatements(Block block)
    {
        if (!block.IsInline || block.Statements.ElementAtOrDefault(block.PrefixLength) is not ObjectLiteral { IsImplicit: false } literal)
            return null;
        if (block.Statements[0] is Declaration { IsFromMatch: true } || literal.Start < 0 || compilation.Source.Text[literal.Start] != '{')
            return null;
        if (literal.Properties.Find(property => property is not Property { IsShorthand: true }) is { } other)
        {
            if (other is Method or Spread)
                compilation.Warn(other.Start, other.End, CompilerCodes.BracesReadAsObject, "These braces are read as an unused object, so this code does not run as written. Remove the braces and indent, or add \"civet esBraceBlock\".");
            return null;
        }

        List<Node> statements = [];
        foreach (var property in literal.Properties.Cast<Property>())
        {
            if (property.Value is Link { LinkStart: < 0, Start: >= 0 } symbol && compilation.Source.Text[symbol.Start] == ':')
            {
                compilation.WarnOfSharedFault(symbol, "puts this symbol in an array");
                property.Value = new ArrayLiteral([symbol]).At(symbol);
            }
            if (!property.FollowsComma)
                statements.Add(property.Value);
            else if (statements[^1] is Sequence sequence)
                sequence.Items.Add(property.Value);
            else
                statements[^1] = new Sequence([statements[^1], property.Value]).At(statements[^1]);
        }
        return statements;
    }
}
