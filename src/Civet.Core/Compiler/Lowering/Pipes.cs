using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Pipelines. A step written with <c>&amp;</c> is inlined if it uses its argument once, so placeholders go first.</summary>
internal sealed class Pipes(Compilation compilation) : Rewriter
{
    protected override Node Rewrite(Node node)
    {
        if (node is Block block)
        {
            // Where a statement may stand, taps become statements of their own and the last step may leave.
            for (var i = 0; i < block.Statements.Count; i++)
                block.Statements[i] = block.Statements[i] is Pipeline statement ? new StatementPipeline(statement).At(statement) : block.Statements[i];
        }
        if (node is StatementPipeline { Operand: Pipeline whole })
            return new StatementList(Lower((Pipeline)Descend(whole), isStatement: true)).At(whole).BracedIfSeveral();
        return Descend(node) is Pipeline pipeline ? ToValue(Lower(pipeline, isStatement: false), pipeline) : node;
    }

    private sealed class StatementPipeline(Pipeline pipeline) : Wrapper(pipeline);

    private Node ToValue(List<Node> steps, Node origin)
    {
        if (steps.Find(step => step is Statement) is not null)
            return compilation.Error(origin, CompilerCodes.InvalidPipe, "A pipeline that returns must be a statement of its own.");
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

        List<Node> before = [];
        var target = steps[0].Assigns ? AssignedTarget(pipeline.Head, before) : null;
        before.AddRange(new Builder(steps, target, isStatement, this).From(0, target ?? pipeline.Head));
        return before;
    }

    /// <summary>The head of <c>|&gt;=</c>, in a form that can be both read and assigned.</summary>
    private static Node AssignedTarget(Node head, List<Node> before)
    {
        if (head is not Link { Target: Link source } access || head is Call)
            return head;
        var temp = new Temp();
        before.Add(Make.Store(temp, source));
        return access.On(temp);
    }

    private static Node Apply(PipeStep step, Node argument)
    {
        switch (step.Action)
        {
            case PipeAction.Await:
                return step.Body is null ? new Unary("await", Make.Operand(argument)) : Substitute(step.Body, argument);
            case PipeAction.Yield or PipeAction.YieldAll:
                return new Yield(argument, step.Action == PipeAction.YieldAll);
            case PipeAction.Throw:
                return new StatementExpression(new KeywordStatement("throw", argument));
            case PipeAction.Cast:
                return Substitute(step.Body!, Make.Operand(argument));
        }

        var body = step.Body!;
        if (body.WithoutParentheses() is Function { ShorthandParameter: { } parameter, Body: { } inlined } && Search.All(inlined, node => node == parameter).Count == 1)
        {
            inlined = inlined is Block { Statements: [KeywordStatement thrown] } ? new StatementExpression(thrown) : inlined;
            if (inlined is not Block)
                return Substitution.Apply(inlined, parameter, inlined == parameter ? argument : InlinedOperand(argument));
        }
        if (body is NewExpression created)
            return new NewExpression(Make.Call(created.Operand, argument));
        return Make.Call(Make.Operand(body), argument);
    }

    /// <summary>Parentheses around a chain end its optional part, which is what a step means.</summary>
    private static Node InlinedOperand(Node argument) => argument is Link { IsPiped: true } ? Make.Parens(argument) : Make.Operand(argument);

    private static Node Substitute(Node template, Node argument) => new Substitution(node => node is Hole ? argument : null).Visit(template);

    private sealed class Builder(List<PipeStep> steps, Node? target, bool isStatement, Pipes pipes)
    {
        private readonly bool _returns = steps[^1].Action == PipeAction.Return;

        /// <summary>Holds the value between taps; one serves the whole pipeline.</summary>
        private Temp? _tapped;

        public List<Node> From(int index, Node value, bool isGuardChecked = false)
        {
            System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
            List<Node> parts = [];
            for (; index < steps.Count; index++, isGuardChecked = false)
            {
                var step = steps[index];
                if (step.IsGuarded && !isGuardChecked)
                    return [.. parts, Guarded(index, value)];
                if (step.Action == PipeAction.Return)
                    return [.. parts, new KeywordStatement("return", Assigned(value)).At(step)];
                if (!step.IsTap)
                {
                    value = Anchored(Apply(step, value), step);
                    continue;
                }

                var argument = value;
                if (!value.IsSimple())
                    (argument, value) = (Make.Parens(_tapped is null ? Make.Store(_tapped = new Temp(), value) : Make.Assign(_tapped, value)), _tapped);
                parts.Add(Anchored(Apply(step, argument), step));
            }

            var isFinalThrow = isStatement && target is null && !steps.Exists(step => step.IsGuarded);
            return [.. parts, isFinalThrow && value is StatementExpression { Operand: KeywordStatement thrown } ? thrown : Assigned(value)];
        }

        private Node Assigned(Node value) => target is null ? value : new Assignment(target is Link link ? link.On(link.Target) : target, "=", value);

        /// <summary>Lets the comments before a step stay with it.</summary>
        private static Node Anchored(Node applied, PipeStep step)
        {
            if (applied is Temp || applied.IsSimple())
                return applied;
            if (applied is Link link)
                link.IsPiped = step.Body?.WithoutParentheses() is Function { ShorthandParameter: not null };
            return applied.At(step);
        }

        private Node Guarded(int index, Node value)
        {
            var (first, again) = Make.Once(value);
            if (_returns)
                return Make.If(Make.NotNull(first), new Block(From(index, again, isGuardChecked: true)), target is null ? null : Make.Block(Assigned(again)));
            var rest = new Builder(steps, null, isStatement: false, pipes).From(index, again, isGuardChecked: true);
            return Assigned(new Conditional(Make.NotNull(first), pipes.ToValue(rest, steps[index]), again));
        }
    }
}
