using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The places where the reference compiler leaves a comment out or repeats it, because it writes the code around it anew.</summary>
internal static class LostComments
{
    /// <summary>Drops the comments among the parts of a node as written. Those inside its parts stay.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Drop(Compilation compilation, Node node, List<Node> ancestors)
    {
        var parent = ancestors is [.., var last] ? last : null;
        var comments = compilation.Comments;
        switch (node)
        {
            case IfStatement branch when parent is StatementExpression && StatementValues.IsConditional(branch):
                comments.DropBefore(branch.Condition.Start);
                comments.Drop(branch.Start == branch.Then.Start ? branch.Then.End : branch.Start, branch.Condition.Start);
                DropBeforeBrace(compilation, branch.Then);
                DropBeforeBrace(compilation, branch.Else);
                break;
            case Binary binary when compilation.Language.CoffeeDiv:
                // The parser has also seen each `//` as a comment.
                foreach (var division in binary.Operators.Where(static @operator => @operator.Form == OperatorForm.Helper))
                    comments.Drop(division.Position, division.Position + 1);
                break;
            case Parenthesized { Operand: StatementExpression { Operand: Loop } } when parent is Binding or Function:
                comments.DropInlineBefore(node.Start);
                break;
            case Existence { IsNegated: true } existence:
                comments.DropBefore(existence.Operand.Start);
                break;
            case StatementExpression { IsAsync: true } statement:
                comments.DropBefore(statement.Operand.Start);
                break;
            case PatternTest test:
                DropAroundTests(comments, comments.StartOfThoseBefore(test.Start), test.Patterns[0]);
                break;
            case Property { IsOptional: true, Key: not null } property:
                comments.DropBefore(property.Value.Start);
                break;
            case Binding { Key: not null, BindsKey: false, Target: Literal or PinPattern }:
                comments.DropBefore(node.Start);
                comments.DropBefore(((Binding)node).Target.Start);
                break;
            case Binding { BindsKey: true }:
                comments.DropBefore(((Binding)node).Target.Start);
                break;
            case Binding { Key: not null, Target: Destructuring nested } when ancestors.LeadIntoMatch():
                comments.DropBefore(nested.Start);
                break;
            case Binding { Key: null, Target: Literal or PinPattern } when parent is Destructuring && ancestors.LeadIntoMatch():
                comments.DropBefore(node.Start);
                break;
            case AwaitMany { Operation: null, Operand: ArrayLiteral { Elements.Count: 0 } or Interval } many:
                comments.DropBefore(many.Operand.Start);
                break;
            case Assignment { Target: Slice, Operator: "=" } or Assignment { Function.Form: OperatorForm.Method }:
                comments.DropInlineBefore(((Assignment)node).Value.Start);
                if (parent is not Block { IsInline: true })
                    comments.DropInlineBefore(node.Start);
                break;
            case Call { Target: OperatorSection { Left: null, Right: null } section, Arguments.Count: > 0 }:
                comments.Drop(section.Start, section.End);
                break;
            case Destructuring { Parts.Count: 0 } when ancestors.LeadIntoMatch():
                comments.Drop(node.Start, node.End);
                break;
            case RelativeIndex { Kind: RelativeIndexKind.Random } index:
                comments.Drop(index.LinkStart, index.End);
                break;
            case Binding { Initializer: { } fallback } variable when parent is ForHead || ancestors is [.., ImmediateCall, Function, Signature]:
                comments.Drop((variable.Type ?? variable.Target).End, comments.StartOfThoseBefore(fallback.Start));
                break;
            case Binding { IsRest: true, Target: Hole } when parent is ArrayPattern array && array.Parts[^1] == node:
                comments.DropBefore(node.Start);
                break;
            case Declaration { Bindings: [{ Initializer: { } value } binding] } when parent is IfStatement or Loop && value.IsSimple():
                comments.Drop(binding.Target.End, comments.StartOfThoseBefore(value.Start));
                Repeat(value.Start > binding.Target.Start ? value : null);
                break;
            case SwitchStatement selection:
                Repeat(selection.Subject);
                break;
            case NamedPattern { Pattern: PinPattern } named:
                comments.DropBefore(named.Pattern.Start);
                break;
            case FunctionType { IsAsync: true }:
                comments.DropBefore(compilation.Source.Text.IndexOfAny(['=', '-', '('], node.Start));
                break;
            case Import import:
                DropInImport(comments, compilation.Source.Text, import);
                break;
            case ClassExpression { Interfaces: { } interfaces } definition when compilation.Options.Js:
                comments.Drop((definition.Base ?? definition.Name)?.End ?? definition.Start, interfaces[^1].End);
                break;
            case Cast cast when compilation.Options.Js:
                comments.Drop(cast.Operand.End, cast.End);
                break;
            case Binding { Type: { } type } when parent is Destructuring && (compilation.Options.Js || IgnoresPartTypes(ancestors)):
                comments.Drop(comments.StartOfThoseBefore(type.Start), type.End);
                break;
            case Binding { Modifiers: not null } parameter when parent is Signature && compilation.Options.Js:
                comments.Drop(parameter.Start, parameter.Target.Start);
                break;
            case Member { Key: { } key } member
                when member is Field { IsCoffeeProperty: true } or Field { IsBound: true } or Method && compilation.Language.CoffeeClasses:
                comments.Drop(member.Start, member is Field { IsCoffeeProperty: true } ? key.Start : -1);
                comments.Drop(key.End, (member as Field)?.Value!.Start ?? ((Method)member).Function.Start);
                break;
            case Loop { Head: ForHead head } loop:
                DropInHead(compilation, loop, head);
                break;
            case CatchClause clause when ((TryStatement)parent!).Catches.Exists(other => other.Patterns is not null):
                comments.DropBefore(clause.Parameter?.Start ?? clause.Patterns?[0].Start ?? 0);
                break;
            case ComptimeBlock { Fallback: var fallback } comptime when compilation.Options.Comptime is null:
                comments.Drop(node.Start, fallback?.Start ?? -1);
                if (parent is StatementExpression)
                    DropAfterLastStatement(comments, fallback ?? comptime.Body);
                break;
            case ClassExpression { Mixins: [var mixin, ..] } mixed:
                comments.Drop((mixed.Base ?? mixed.Name)?.End ?? mixed.Start, comments.StartOfThoseBefore(mixin.Start));
                break;
            case Jump { Value: { } result } jump:
                comments.Drop(jump.Label?.End ?? node.Start, comments.StartOfThoseBefore(result.Start));
                break;
            case Jump { TargetKeyword: "switch" }:
                comments.Drop(node.Start, node.End);
                break;
            case PipeStep { Action: PipeAction.Await } step:
                comments.Drop(step.Start, step.End);
                break;
        }
    }


    /// <summary>For a <c>comptime</c> block that has a value.</summary>
    public static void DropAfterLastStatement(CommentTable comments, Block block) =>
        comments.Drop(block.IsCommentOnly ? block.Start : block.Statements.LastOrDefault()?.End ?? -1, block.End);

    /// <summary>Of a pattern that binds nothing, only the values that it tests keep their comments.</summary>
    public static void DropAroundTests(CommentTable comments, int start, Node pattern)
    {
        if (pattern is not Destructuring)
        {
            comments.Drop(start, pattern.Start);
            return;
        }

        foreach (var test in Search.All(pattern, IsTested, IsTested))
        {
            comments.Drop(start, test is NamedPattern named ? named.Name.End : test.Start);
            start = test.End;
        }

        comments.Drop(start, pattern.End);

        static bool IsTested(Node node) => node is PinPattern or ComputedKey or NamedPattern { Pattern: Literal { Text: not ['-' or '+', ..] } };
    }

    /// <summary>Whether the pattern inside these ancestors is assigned to, or has a type of its own.</summary>
    private static bool IgnoresPartTypes(List<Node> ancestors)
    {
        var holder = ancestors.IndexOfPatternHolder();
        if (ancestors[holder] is Signature signature && signature.Parameters.SkipWhile(static parameter => !parameter.IsRest).Contains(ancestors[holder + 1]))
            return true;
        return ancestors[holder] is Assignment || ancestors[holder + 1] is Binding { Type: not null } or Binding { IsRest: true };
    }

    private static void DropBeforeBrace(Compilation compilation, Block? block)
    {
        if (block is { IsBare: false, Start: >= 0 } && compilation.Source.Text[block.Start] == '{')
            compilation.Comments.Drop(block.Statements is [.., var last] ? EndOfLineComment(compilation, last.End) : block.Start, block.End);
    }

    private static int EndOfLineComment(Compilation compilation, int position) =>
        compilation.Source.Text.AsSpan(position).TrimStart(" \t".AsSpan()) is ['/', '/', ..] ? compilation.Comments.EndOfThoseAfter(position) : position;

    private static void DropInHead(Compilation compilation, Loop loop, ForHead head)
    {
        var comments = compilation.Comments;
        var isRewritten = compilation.Language.CoffeeForLoops
            ? head.Word == "in"
            : head.IsEach || head is { Sources: [Interval], Word: "of" } or { Sources.Count: > 1 };
        if (head is { IsOwn: true, Variables: [{ Modifiers: null } own, ..] })
            own.Target.RepeatingComments();
        else if (head.Variables is [var first, ..] && (head.IsEach || head.IsOwn || loop.Reduction != Reduction.None))
            comments.DropBefore(first.Start);
        if (compilation.Language.CoffeeForLoops && head.Variables is [_, var second])
            comments.DropBefore(second.Start);
        Repeat(head.Sources[0]);
        if (compilation.Language.CoffeeForLoops && head is { Word: "of", Sources: [Link repeated] })
            repeated.RepeatingComments();
        if (!isRewritten || head.Variables.Count == 0)
            return;

        var source = head.Sources[0];
        comments.Drop(head.Variables[^1].End, source is Interval ? source.Start : comments.StartOfThoseBefore(source.Start));
        foreach (var other in head.Variables.Skip(1).Concat(head.Sources.Skip(1)))
            comments.DropBefore(other.Start);
        if (Constants.Number(head.Step) is 1 or -1 && source is Interval { IncludesFrom: true })
            comments.Drop(source.End, head.Step!.Start);
        else if (head.Step is { } step && step.IsSimple())
            step.CommentsBefore = comments.InlineBefore(step.Start) is null ? StartOfBy(step) : step.Start;

        int StartOfBy(Node size) => compilation.Source.Text.LastIndexOf("by", size.Start, StringComparison.Ordinal);
    }

    private static void DropInImport(CommentTable comments, string text, Import import)
    {
        if (import is { IsDynamic: true, Source: { } source })
        {
            // A value keeps the comments on both sides of `from`.
            var end = comments.StartOfThoseBefore(source.Start);
            var from = import.IsValue ? text.LastIndexOf("from", end, StringComparison.Ordinal) : -1;
            var rest = import.Bindings?.Find(binding => binding.IsRest)?.Start;
            comments.Drop(import.Start, rest is null ? -1 : comments.StartOfThoseBefore(rest.Value));
            if (import is not { IsValue: true, Default: not null })
                comments.Drop(rest ?? import.Start, from >= 0 ? comments.StartOfThoseBefore(from) : end);
            comments.Drop(source.End, import.End);
            comments.Drop(source.Specifier.End, source.Attributes?.Start ?? -1);
        }
        foreach (var binding in import.Bindings ?? [])
        {
            if (!binding.IsTypeOnly)
                comments.Drop(binding.Start, binding.Alias is Destructuring ? binding.Alias.Start : binding.Name.Start);
        }
    }

    private static void Repeat(Node? value)
    {
        if (value?.IsSimple() == true)
            value.RepeatingComments();
    }
}
