using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The places where the reference compiler leaves a comment out, because it writes the code around it anew.</summary>
internal static class LostComments
{
    /// <summary>Drops the comments among the parts of a node as written. Those inside its parts stay.</summary>
    public static void Drop(Compilation compilation, Node node, Node? parent)
    {
        var comments = compilation.Comments;
        switch (node)
        {
            case IfStatement branch when parent is StatementExpression && StatementValues.IsConditional(branch):
                comments.DropBefore(branch.Condition.Start);
                comments.Drop(branch.Then.End, branch.Condition.Start);
                break;
            case Existence { IsNegated: true } existence:
                comments.DropBefore(existence.Operand.Start);
                break;
            case StatementExpression { IsAsync: true } statement:
                comments.DropBefore(statement.Operand.Start);
                break;
            case PatternTest test:
                comments.DropBefore(test.Start);
                break;
            case Property { IsOptional: true, Key: not null } property:
                comments.DropBefore(property.Value.Start);
                break;
            case Binding { BindsKey: true } or Binding { Key: not null, Target: Literal or PinPattern }:
                comments.DropBefore(((Binding)node).Target.Start);
                break;
            case Binding { IsRest: true, Target: Hole } when parent is ArrayPattern array && array.Parts[^1] == node:
                comments.DropBefore(node.Start);
                break;
            case Declaration { Bindings: [{ Initializer: { } value } binding] } when parent is IfStatement or Loop && value.IsSimple():
                comments.Drop(binding.Target.End, comments.StartOfThoseBefore(value.Start));
                break;
            case Loop { Head: ForHead head } loop:
                DropInHead(compilation, loop, head);
                break;
            case CatchClause clause when ((TryStatement)parent!).Catches.Exists(other => other.Patterns is not null):
                comments.DropBefore(clause.Parameter?.Start ?? clause.Patterns?[0].Start ?? 0);
                break;
            case ComptimeBlock { Fallback: { } fallback } when compilation.Options.Comptime is null:
                comments.Drop(node.Start, fallback.Start);
                break;
            case ClassExpression { Mixins: [var mixin, ..], Base: { } parentClass }:
                comments.Drop(parentClass.End, comments.StartOfThoseBefore(mixin.Start));
                break;
            case Jump jump:
                comments.Drop(jump.Start, jump.Value is { } result ? comments.StartOfThoseBefore(result.Start) : jump.TargetKeyword is null ? jump.Start : jump.End);
                break;
            case PipeStep { Action: PipeAction.Await } step:
                comments.Drop(step.Start, step.End);
                break;
        }
    }

    private static void DropInHead(Compilation compilation, Loop loop, ForHead head)
    {
        var comments = compilation.Comments;
        var isRewritten = head.IsEach || head.Sources is [Interval] or [_, _, ..] || (compilation.Language.CoffeeForLoops && head.Word == "in");
        if (head.Variables is [var first, ..] && (head.IsEach || head.IsOwn || loop.Reduction != Reduction.None))
            comments.DropBefore(first.Start);
        if (!isRewritten || head.Variables.Count == 0)
            return;

        var source = head.Sources[0];
        comments.Drop(head.Variables[0].End, source is Interval ? source.Start : comments.StartOfThoseBefore(source.Start));
        foreach (var other in head.Sources.Skip(1))
            comments.DropBefore(other.Start);
        comments.Drop(source.End, head.Step?.Start ?? -1);
    }
}
