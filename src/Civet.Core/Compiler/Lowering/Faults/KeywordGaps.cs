using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The white space after <c>return</c> and <c>throw</c>, which the reference can lose or break, and so change the program.</summary>
internal static class KeywordGaps
{
    /// <summary>A space, nothing or a line break, for a statement that has been lowered.</summary>
    public static string Of(Compilation compilation, KeywordStatement statement)
    {
        if (statement.Operand is not { } value)
            return " ";
        for (var node = value; node is not null && statement.Keyword == "return"; node = node.FirstChild())
        {
            if (!StartsWithLaterLine(compilation, node) && !(node == value && FollowsMovedLineComment(compilation, node)))
                continue;
            compilation.WarnOfSharedFault(node.Start >= 0 ? node : value.FirstToken(), "breaks the line between 'return' and this value");
            return "\n";
        }
        if (statement.LosesSpace && value.FirstToken() is Identifier or Temp or Literal { Text: "this" })
        {
            compilation.WarnOfSharedFault(statement, $"runs '{statement.Keyword}' into the next word");
            return "";
        }
        return " ";
    }

    /// <summary>Whether the reference writes an operand anew, without the space before it. It must be as the user wrote it.</summary>
    public static bool LosesSpace(SourceText source, Node operand) => !source.StartsLine(operand.Start) && operand switch
    {
        Pipeline pipeline => pipeline.Steps[0].Assigns,
        Assignment { Target: Slice, Operator: "=", Function: null } or Assignment { Function.Form: OperatorForm.Method } => true,
        Update update => IsOptionalChain(update.Operand),
        ClassExpression definition => definition.Owner is not null,
        _ => false,
    };

    private static bool IsOptionalChain(Node target) => target is Link link && (link.IsOptional || IsOptionalChain(link.Target));

    /// <summary>Whether lowering has moved an operand from the start of a later line to the front of a call.</summary>
    private static bool StartsWithLaterLine(Compilation compilation, Node node)
    {
        if (node is not Call { Start: >= 0 } call)
            return false;
        var receiver = call.Target is MemberAccess { Start: < 0 } method ? method.Target : call.Target;
        var first = receiver is Parenthesized { Start: < 0 } added ? added.Operand : receiver;
        first = first is Binary { Start: < 0 } ? first.FirstToken() : first;
        return first.Start > node.Start && compilation.Source.StartsLine(compilation.Comments.StartOfThoseOnLine(first.Start));
    }

    /// <summary>The comments above a step of a pipeline go before all that the step inlines. A later step puts those in parentheses.</summary>
    private static bool FollowsMovedLineComment(Compilation compilation, Node node) =>
        node.CommentsBefore > 0 && node.CommentsAfter == node.CommentsBefore + 1 && node is not (Parenthesized or NewExpression)
        && compilation.Source.StartsLine(node.CommentsBefore) && !compilation.Comments.Before(node.CommentsBefore).TrueForAll(compilation.Comments.IsDropped);
}
