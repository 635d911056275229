using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Pipelines. A step written with <c>&amp;</c> is inlined if it uses its argument once, so placeholders go first.</summary>
internal sealed class Pipes(Compilation compilation) : Rewriter
{
    [MethodImpl(Jit.Hot)]
    protected override Node Rewrite(Node node)
    {
        if (node is Block block)
        {
            // Where a statement may stand, taps become statements of their own and the last step may leave.
            for (var i = 0; i < block.Statements.Count; i++)
                block.Statements[i] = block.Statements[i] is Pipeline statement ? new StatementPipeline(statement) : block.Statements[i];
        }
        switch (node)
        {
            case Identifier or Literal:
                return node;
            case StatementPipeline { Operand: Pipeline whole }:
                var group = Group(Lower((Pipeline)Descend(whole), isStatement: true), whole);
                // After a step that throws there is no value to give.
                group.EndsWithSemicolon = AlwaysThrows(whole);
                return group;
            case Declaration { Bindings: [{ Initializer: Pipeline returning } binding] } declaration when TapsAndReturns(returning):
                // The variable gets the first tap's result, and the other steps follow as statements.
                var parts = Lower((Pipeline)Descend(returning), isStatement: true);
                (binding.Initializer, declaration.After) = (parts[0], parts.GetRange(1, parts.Count - 1));
                return declaration;
            default:
                return Descend(node) is Pipeline pipeline ? ToValue(Lower(pipeline, isStatement: false), pipeline) : node;
        }
    }

    private static bool AlwaysThrows(Pipeline pipeline) =>
        pipeline.Steps.Exists(static step => step is { Action: PipeAction.Throw, IsTap: false })
        && !pipeline.Steps.Exists(static step => step.IsGuarded);

    private static bool TapsAndReturns(Pipeline pipeline) => pipeline.Steps is [{ IsTap: true }, .., { Action: PipeAction.Return }];

    private sealed class StatementPipeline(Pipeline pipeline) : Wrapper(pipeline);

    /// <summary>The statements stay one for hoisting, so that all their variables are declared before the first.</summary>
    private static Block Group(List<Node> statements, Node origin) => new Block(statements) { IsBare = true, IsPipeline = true }.At(origin);

    private Node ToValue(List<Node> steps, Node origin)
    {
        if (steps.Find(step => step is Statement) is not null)
            return compilation.Error(origin, CompilerCodes.InvalidPipe, "A pipeline that returns must be a statement of its own.");
        // The value of a pipeline never runs in place, even if its last step is a statement.
        (steps[^1] as StatementExpression)?.NeedsFunction = true;
        return steps is [var only] ? only : Make.Parens(new Sequence(steps));
    }

    /// <summary>The pipeline as expressions or statements to run in turn, the last of which is its value.</summary>
    private List<Node> Lower(Pipeline pipeline, bool isStatement)
    {
        var steps = pipeline.Steps;
        if (steps.Skip(1).FirstOrDefault(step => step.Assigns) is { } late)
            return [compilation.Error(late, CompilerCodes.InvalidPipe, "Only the first pipe of a pipeline can be '|>='.")];
        if (steps.Take(steps.Count - 1).FirstOrDefault(step => step.Action == PipeAction.Return) is { } early)
            return [compilation.Error(early, CompilerCodes.InvalidPipe, "'return' must be the last step of a pipeline.")];

        if (steps[0].Assigns && pipeline.Head is Unary or Binary)
            return [compilation.Error(pipeline.Head, CompilerCodes.InvalidAssignment, "The result of an operator cannot be assigned to.")];

        for (var i = 0; i < steps.Count; i++)
            PlaceComments(steps[i], followsAwait: i > 0 && steps[i - 1].Action == PipeAction.Await);
        List<Node> before = [];
        var target = steps[0].Assigns ? AssignedTarget(pipeline.Head, before) : null;
        before.AddRange(new Segment(steps, target, isStatement, this).From(0, target ?? pipeline.Head));
        // The comments before the head stay in front, although the head moves into a call.
        before[0].CommentsBefore = before[0].CommentsBefore < 0 && before[0] is Call ? pipeline.Start : before[0].CommentsBefore;
        return before;
    }

    /// <summary>The comments after a pipe get a place of their own, just past its start. Those of a step that is only a keyword or a loop are lost.</summary>
    private void PlaceComments(PipeStep step, bool followsAwait)
    {
        if ((step.Action is PipeAction.Await && !followsAwait) || step.Body is Function { Body: StatementExpression { Operand: Loop }, ShorthandParameter: not null })
            compilation.Comments.DropBefore(step.Start);
        else if (step.Body is { Start: >= 0 } body)
            compilation.Comments.MoveBefore(body.Start, step.Start + 1);
    }

    /// <summary>The head of <c>|&gt;=</c>, in a form that can be both read and assigned.</summary>
    private static Node AssignedTarget(Node head, List<Node> before)
    {
        if (head is not Link { Target: Link source } access || head is Call || IsCheapToRepeat(source))
            return head;
        var temp = new Temp();
        before.Add(Make.Store(temp, source));
        return access.On(temp);
    }

    private static bool IsCheapToRepeat(Link source) => source is NonNull { Target: Identifier } or MemberAccess { Target: Literal { Text: "this" } };

    private static Node Apply(PipeStep step, Node argument)
    {
        switch (step.Action)
        {
            case PipeAction.Await:
                return step.Body is null ? new Unary("await", argument is Yield ? Make.Parens(argument) : Unsealed(argument)) : Substitute(step.Body, argument);
            case PipeAction.Yield or PipeAction.YieldAll:
                return new Yield(Unsealed(argument), step.Action == PipeAction.YieldAll);
            case PipeAction.Throw:
                return new StatementExpression(new KeywordStatement("throw", argument)) { NeedsFunction = true };
            case PipeAction.Cast:
                return Substitute(step.Body!, Make.Operand(argument));
        }

        var body = step.Body!;
        var shorthand = body.WithoutParentheses() as Function;
        if (shorthand is { ShorthandParameter: { } parameter, Body: { } inlined and not Block } && UsesOnce(inlined, parameter))
            return Sealed(Substitution.Apply(inlined, parameter, Make.Operand(argument)));
        if (body is NewExpression created)
            return new NewExpression(Make.Call(created.Operand, argument));
        return Make.Call(Make.Operand(body), argument);
    }

    private static bool UsesOnce(Node body, Temp parameter) => Search.All(body, node => node == parameter).Count == 1;

    private static Node Unsealed(Node result) => result is Parenthesized { Start: < 0, Operand: var inner } && inner.IsPrimary() ? inner : result;

    /// <summary>A step's result is a whole: a <c>?.</c> inside it does not skip the next step.</summary>
    private static Node Sealed(Node result)
    {
        var node = result;
        while (node is Link { IsOptional: false } link)
            node = link.Target;
        return node is Link || result.IsSimple() ? Make.Parens(result) : result;
    }

    private static Node Substitute(Node template, Node argument) => new Substitution(node => node is Hole ? argument : null).Visit(template);

    /// <summary>The steps up to and including the next guard. One variable holds the value between all of them.</summary>
    private sealed class Segment(List<PipeStep> steps, Node? target, bool isStatement, Pipes pipes)
    {
        private readonly bool _returns = steps[^1].Action == PipeAction.Return;
        private Temp? _held;

        public List<Node> From(int index, Node value, bool isGuardChecked = false)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            List<Node> parts = [];
            for (; index < steps.Count; index++, isGuardChecked = false)
            {
                var step = steps[index];
                if (step.IsGuarded && !isGuardChecked)
                    return Finish(parts, Guarded(index, value));
                if (step.Action == PipeAction.Return)
                    return Finish(parts, new KeywordStatement("return", Assigned(value)).At(step));
                if (step.IsTap)
                    parts.Add(Anchored(Apply(step, Hold(ref value)), step));
                else
                    value = Anchored(Apply(step, value), step);
            }
            return Finish(parts, isStatement && target is null ? AsStatement(value) : value);
        }

        private static Node AsStatement(Node value) =>
            value is StatementExpression { IsAsync: false, Operand: KeywordStatement or Loop { IsPlain: true } } last ? last.Operand : value;

        private List<Node> Finish(List<Node> parts, Node last)
        {
            parts.Add(last);
            parts[0] = _returns ? parts[0] : Assigned(parts[0]);
            if (_held is not null)
                (last is Temp || last.IsSimple() ? parts[^2] : last).Hoisting(Make.Declare("let", _held));
            return parts;
        }

        /// <summary>Returns the first use of the value, and leaves in it what to use from then on.</summary>
        private Node Hold(ref Node value)
        {
            if (value.IsSimple())
                return value;
            var stored = Make.Parens(Make.Assign(_held ??= new Temp(), value));
            value = _held;
            return stored;
        }

        private Node Assigned(Node value) => target is null ? value : new Assignment(target is Link link ? link.On(link.Target) : target, "=", value);

        /// <summary>The comments before a step stay with it: after the function that it calls, or before what it inlines.</summary>
        private static Node Anchored(Node applied, PipeStep step)
        {
            if (applied is not Call call || call.Target is Temp || call.Target.WithoutParentheses() != step.Body?.WithoutParentheses())
                (applied.CommentsBefore, applied.CommentsAfter) = (step.Start, step.Start + 1);
            else if (call.Target is Parenthesized { Operand: Function })
                (call.Target.CommentsBefore, call.Target.CommentsAfter) = (step.Start, step.Start + 1);
            else if (call.Target is Call inner)
                (inner.Target.CommentsAfter, inner.CommentsAfter) = (step.Start, step.Start + 1);
            else
                call.Target.CommentsAfter = step.Start + 1;
            return applied;
        }

        private Node Guarded(int index, Node value)
        {
            var test = Make.NotNull(Hold(ref value));
            var rest = new Segment(steps, _returns ? target : null, isStatement: false, pipes).From(index, value, isGuardChecked: true);
            return _returns
                ? Make.If(test, Make.Block(Group(rest, steps[index])), target is null ? null : Make.Block(Assigned(value)))
                : new Conditional(test, pipes.ToValue(rest, steps[index]), value);
        }
    }
}
