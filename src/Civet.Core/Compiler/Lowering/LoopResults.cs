using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The value of a loop: an array, an object, a reduction or what it yields.</summary>
internal static class LoopResults
{
    public static Node Yielding(Compilation compilation, Loop loop)
    {
        if (loop.Reduction != Reduction.None)
            return compilation.Error(loop, CompilerCodes.InvalidLoop, "A loop cannot be both a generator and a reduction.");
        DeliverItems(compilation, loop, new Results(compilation, YieldOf) { TakesSeveral = true });
        return loop;
    }


    private static Node YieldOf(Node value) =>
        new Yield(value is ObjectLiteral ? Make.Parens(value) : (value as Spread)?.Operand ?? value, delegates: value is Spread) { IsImplied = true }.At(value);

    /// <summary>The declaration of <paramref name="results"/> and the loop that fills it.</summary>
    /// <param name="compilation">The file being compiled.</param>
    /// <param name="statement">The loop with its label, if it has one.</param>
    /// <param name="loop">The loop itself.</param>
    /// <param name="results">The variable to fill.</param>
    /// <param name="isInPlace">See <see cref="Results.IsInPlace"/>.</param>
    public static StatementList Gathering(Compilation compilation, Node statement, Loop loop, Temp results, bool isInPlace = false)
    {
        var steps = Make.Statements().At(statement);
        var reduces = loop.Reduction != Reduction.None;
        Node Step(Node value) => (reduces ? Reductions.Step(compilation, loop, results, value) : Collect(loop, results, value)).At(value);
        var collect = new Results(compilation, Step)
        {
            TakesSeveral = !loop.BuildsObject && loop.Reduction is Reduction.None or Reduction.Concat or Reduction.Min or Reduction.Max,
            IsInPlace = isInPlace,
        };
        var jumps = new ValuedJumps(compilation, (statement as Labeled)?.Label, loop, results);
        jumps.Enter(loop.Body);
        if (reduces)
        {
            if (loop.BuildsObject)
                compilation.Error(loop, CompilerCodes.InvalidLoop, "A loop in an object literal cannot be a reduction.");
            if (isInPlace && loop.Reduction == Reduction.Concat)
                compilation.Helpers.Reserve("concatAssign", loop.Start, HelperPhase.AssignedLoops);
            steps.Items.Add(Make.Declare("let", results, Reductions.InitialValue(loop.Reduction)));
            Reductions.Apply(compilation, loop, results, collect);
        }
        else
        {
            Node empty = loop.BuildsObject ? new ObjectLiteral([]) : new ArrayLiteral([]);
            var gathers = !jumps.HasBreakWith || jumps.HasPlainBreak || !Exits.IsEndless(loop);
            var startsEmpty = !jumps.HasBreakWith || loop.BuildsObject;
            steps.Items.Add(Make.Declare(jumps.HasBreakWith ? "let" : "const", results, startsEmpty ? empty : null));
            if (!startsEmpty && gathers)
                steps.Items.Add(Make.Assign(results, empty));
            if (gathers)
                DeliverItems(compilation, loop, collect);
        }
        steps.Items.Add(statement);
        return steps;
    }

    private static Call Collect(Loop loop, Temp results, Node value) => loop.BuildsObject
        ? Make.Call(Make.Word("Object"), "assign", results, value)
        : new Call(Make.Member(results, "push"), value is Sequence items ? items.Items : [value]);

    /// <summary>Delivers the last value of each pass; a loop without a body delivers its variables.</summary>
    public static void DeliverItems(Compilation compilation, Loop loop, Results results)
    {
        // Between empty braces, the filter's `if` or an assignment of the header's counts as the last statement.
        var isEmpty = loop.Body.Start >= 0 && loop.Body.PrefixLength == loop.Body.Statements.Count;
        if (isEmpty && loop.Body.Statements is [.., IfStatement or Assignment { IsGenerated: true }] && compilation.Source.Text.AsSpan(loop.Body.Start) is ['{', ..])
            loop.Body.PrefixLength--;
        if (!loop.Body.IsAbsent)
            results.Deliver(loop.Body);
        else if (loop.Items is { } items)
            loop.Body.Braced().Statements.AddRange([.. items.Select(CommentsOf), results.Of(ValueOfItems(compilation.Language, items))]);

        loop.Body.IsAbsent &= loop.Items is null;

        // The comments that open the head belong to `for`.
        Node CommentsOf(Node item) => PatternValues.CommentsOf(compilation.Comments, item, withLeading: item == loop.Items![0] && item.Start > loop.Head.CommentsBefore);
    }

    private static Node ValueOfItems(Language language, List<Node> items) =>
        items is [var only] ? language.CoffeeForLoops ? PatternValues.Matching(only) : PatternValues.Of(only) : new ArrayLiteral(items.ConvertAll(PatternValues.Of));

    /// <summary>Rewrites the <c>break with</c> and <c>continue with</c> that belong to one loop.</summary>
    private sealed class ValuedJumps(Compilation compilation, Node? label, Loop loop, Temp results) : Rewriter
    {
        private int _innerLoops;
        private int _switches;

        public bool HasBreakWith { get; private set; }

        public bool HasPlainBreak { get; private set; }

        protected override Node Rewrite(Node node)
        {
            if (node is Jump jump)
                return Rewrite(jump);
            if (node is Function or Identifier or Literal)
                return node;
            var (isLoop, isSwitch) = (node is Loop ? 1 : 0, node is SwitchStatement ? 1 : 0);
            (_innerLoops, _switches) = (_innerLoops + isLoop, _switches + isSwitch);
            Descend(node);
            (_innerLoops, _switches) = (_innerLoops - isLoop, _switches - isSwitch);
            return node;
        }

        private Node Rewrite(Jump jump)
        {
            var isOurs = jump.Label is null ? _innerLoops == 0 : NamesLoop(jump.Label);
            var isBreak = Exits.IsBreak(jump);
            var leavesSwitch = isBreak && jump.Label is null && _switches > 0;
            if (!isOurs || jump.Value is not { } value)
            {
                HasPlainBreak |= isOurs && isBreak && !leavesSwitch;
                return jump;
            }
            if (leavesSwitch)
                compilation.Error(jump, CompilerCodes.InvalidJump, "This 'break' leaves the switch, not the loop. Name the loop, as in 'break for with …'.");
            HasBreakWith |= isBreak;
            jump.Value = null;
            if (!isBreak && loop.Reduction != Reduction.None)
                compilation.WarnOfSharedFault(jump, "pushes this value to the reduction as to an array");
            return Make.Statements(isBreak ? Make.Assign(results, value) : Collect(loop, results, value).At(value), jump).At(jump);
        }

        private bool NamesLoop(Node target) => target == loop.Label || (target is Identifier name && label.IsWord(name.Name));
    }
}
