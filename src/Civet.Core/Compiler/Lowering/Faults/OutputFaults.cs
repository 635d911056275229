using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The <see cref="ReferenceFaults"/> that show only once a statement is lowered, as they depend on what it then starts with.</summary>
internal static class OutputFaults
{
    public static void Check(Compilation compilation, Node statement)
    {
        if (statement is KeywordStatement { Operand: { } value } keyword)
            CheckOperand(compilation, keyword, value);
        else if (statement is Link or Binary && statement.FirstToken() is ObjectLiteral { Start: >= 0 } first && compilation.Source.Text[first.Start] == '{')
            compilation.WarnOfReferenceFault(first, "reads these braces as a block, as they start a statement");
    }

    /// <summary>For a block whose last value is about to be delivered. A pipeline with <c>|&gt;=</c> starts with an assignment of our own.</summary>
    public static void CheckResult(Compilation compilation, Block block)
    {
        if (block is { IsPipeline: true, Statements: [Assignment { Start: < 0 }, _, ..] })
            compilation.WarnOfReferenceFault(block, "takes the first part of this pipeline for its value, and in a 'return' never runs the rest");
    }

    private static void CheckOperand(Compilation compilation, KeywordStatement statement, Node value)
    {
        var keyword = statement.Keyword;
        if (value is Assignment { Start: >= 0, Target.Start: < 0 }
            && compilation.Source.Text.AsSpan(value.Start).StartsWith("class".AsSpan()) && statement.Start < value.Start)
        {
            compilation.WarnOfReferenceFault(value, $"runs '{keyword}' into the name of this class");
        }

        for (var node = value; node is not null; node = node.FirstChild())
        {
            if (StartsWithLaterLine(compilation, node) || FollowsMovedLineComment(compilation, node))
                compilation.WarnOfReferenceFault(node.Start >= 0 ? node : value.FirstToken(), $"breaks the line between '{keyword}' and this value");
        }
    }

    /// <summary>Whether lowering has moved an operand from the start of a later line to the front of a call.</summary>
    private static bool StartsWithLaterLine(Compilation compilation, Node node)
    {
        if (node is not Call { Start: >= 0 } call)
            return false;
        var receiver = call.Target is MemberAccess { Start: < 0 } method ? method.Target : call.Target;
        var first = receiver is Parenthesized { Start: < 0 } added ? added.Operand : receiver;
        return first.Start > node.Start && compilation.Source.StartsLine(compilation.Comments.StartOfThoseOnLine(first.Start));
    }

    /// <summary>The comments above a step of a pipeline go before all that the step inlines.</summary>
    private static bool FollowsMovedLineComment(Compilation compilation, Node node) =>
        node.CommentsBefore > 0 && node.CommentsAfter == node.CommentsBefore + 1 && node is not Parenthesized
        && compilation.Source.StartsLine(node.CommentsBefore) && compilation.Comments.Before(node.CommentsBefore).Count > 0;
}
