using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Declarations and assignments whose targets JavaScript does not allow, and slices, which only here are known to be read.</summary>
internal sealed class Assignments(Compilation compilation) : Rewriter
{
    [MethodImpl(Jit.Hot)]
    protected override Node Rewrite(Node node)
    {
        switch (node)
        {
            case Identifier or Literal:
                return node;
            case Block block:
                AssignedStatements.RunFirst(compilation, block);
                break;
            case Function { Body: Assignment body } arrow when AssignedStatements.FinalValue(body) is not null:
                (arrow.Body, arrow.AlwaysReturns) = (Make.Block(body), true);
                break;
            case Assignment { IsGenerated: false } assignment:
                return LowerAssignment(assignment);
            case Update update:
                return LowerUpdate(update);
            case Slice slice:
                return Slices.Read(compilation, (Slice)Descend(slice));
            case Declaration { IsLowered: false } declaration:
                return Declarations.Lower(compilation, (Declaration)Descend(declaration));
        }
        return Descend(node);
    }

    private Node LowerAssignment(Assignment first)
    {
        var steps = new Steps();
        LoseLaterOperators(first);
        var result = LowerChain(first, steps, isFirst: true);
        if (steps.Temps.Count > 0)
            result.Hoisting(Make.Declare("let", steps.Temps.ConvertAll(temp => Make.Bind(temp))));
        if (steps.FollowUps.Count > 0)
            result = new Sequence([result, .. steps.FollowUps]);
        return steps.Around(result).At(first);
    }

    /// <summary>For <c>a = b %%= c</c>, the reference builds the call from the chain's first operator, which has no function: <c>a = b = (a, c)</c>.</summary>
    private void LoseLaterOperators(Assignment first)
    {
        var (last, isLost) = (first, false);
        for (; first.Function is null && last.Value is Assignment { IsGenerated: false } next; last = next)
        {
            if (next.Function is not null)
                compilation.WarnOfSharedFault(next, "leaves out this operator, as it is not the first of its chain");
            (isLost, next.Function) = (isLost || next.Function is not null, null);
        }
        if (isLost)
            last.Value = Make.Parens(new Sequence([first.Target is Destructuring or NamedPattern ? PatternValues.Of(first.Target) : first.Target, last.Value]));
    }

    private Node LowerChain(Assignment assignment, Steps steps, bool isFirst)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var slice = assignment is { Target: Slice whole, Operator: "=", Function: null } ? (Slice)Descend(whole) : null;
        var target = slice ?? Unwrap(assignment.Target, steps);
        var concatenates = assignment.Function is { Form: OperatorForm.Method };
        var current = assignment.Function is not null && !concatenates && KeepsIndexes(target) ? KeepIndexes(target) : null;
        var guard = slice is null && !concatenates ? SplitOptionalChain(ref target, steps) : null;
        if (concatenates ? assignment.Target is Call { LinkStart: >= 0 } or Slice { Range.Increases: false } : IsCall(target))
            compilation.Error(target, CompilerCodes.InvalidAssignment, "The result of a call cannot be assigned to.");
        if (target is Destructuring or NamedPattern)
        {
            var destructurer = new Destructurer(compilation, assigns: true);
            target = destructurer.Lower(target);
            steps.Temps.AddRange(destructurer.Temps);
            steps.FollowUps.AddRange(destructurer.FollowUps.Select(next => new Assignment(next.Target, "=", next.Initializer!) { IsGenerated = next.IsPinned }));
        }

        var value = assignment.Value is Assignment { IsGenerated: false } next ? LowerChain(next, steps, isFirst: false) : Visit(assignment.Value);
        Node result;
        if (slice is not null)
        {
            result = isFirst
                ? Slices.Assign(compilation, slice, value)
                : compilation.Error(slice, CompilerCodes.InvalidAssignment, "Only the first target of a chain of assignments can be a slice.");
        }
        else if (assignment.Function is { Form: OperatorForm.Method } concat)
        {
            compilation.Comments.DropBefore(concat.Position);
            result = Make.Call(compilation.Helpers.Use("concatAssign", concat.Position), target, value);
        }
        else
        {
            if (assignment.Function is { } function)
                value = Make.Call(new Operators(compilation).Function(function), Repeated(current ?? target), value);
            result = new Assignment(target, assignment.Operator, value)
            {
                DefinesAbstractClass = assignment.DefinesAbstractClass,
                IsGenerated = assignment.Target is NamedPattern,
            }.At(assignment);
        }
        return Guarded(guard, result);
    }

    /// <summary>Whether a target that is also read evaluates its indexes once. As in the reference, one with a call is just repeated.</summary>
    private static bool KeepsIndexes(Node target)
    {
        var hasComputedIndex = false;
        for (var link = target as Link; link is not null; link = WithoutStore(link.Target) as Link)
        {
            if (link is Call { LinkStart: >= 0 } or Call { IsImplicit: true })
                return false;
            hasComputedIndex |= link is IndexAccess access && !access.Index.IsSimple() && !IsRelative(access);
        }
        return hasComputedIndex;
    }

    private static Node WithoutStore(Node value) => value is Parenthesized { Operand: Assignment { IsGenerated: true } store } ? store.Value : value;

    /// <summary>A call in any spelling, also one that a lone <c>.</c> has made a function of.</summary>
    private static bool IsCall(Node target) => target is
        Call or Instantiation or TaggedTemplate or Parenthesized { Start: >= 0, Operand: Function { ShorthandParameter: not null, Body: Call } };

    private static Node Guarded(Node? guard, Node change) => guard is null ? change : new Conditional(guard, change, Make.Undefined());

    private Node LowerUpdate(Update update)
    {
        var steps = new Steps();
        // One test guards both changes of `(a?.b ?= 0)++`.
        var inner = update.Operand.WithoutParentheses() as Assignment;
        var access = inner?.Target is Link link and not IndexAccess { Index: not (Identifier or Literal) } ? link : null;
        var whole = access is { Target: Identifier or Literal } ? SplitOptionalChain(ref inner!.Target, steps) : null;
        var testsTooEarly = whole is null && access is { IsOptional: true };
        access?.IsOptional &= !testsTooEarly;
        var target = Unwrap(update.Operand, steps);
        if (testsTooEarly)
        {
            compilation.WarnOfSharedFault(update, "tests this object for null before it has evaluated it");
            whole = Make.NotNull(((Link)target).Target);
        }
        if (target is Call)
            compilation.Error(target, CompilerCodes.InvalidAssignment, "The result of a call cannot be assigned to.");
        var guard = SplitOptionalChain(ref target, steps);
        update.Operand = target;
        var result = Guarded(guard, update);
        if (steps.Temps.Count > 0)
            result.Hoisting(Make.Declare("let", steps.Temps.ConvertAll(temp => Make.Bind(temp))));
        return Guarded(whole, steps.Around(result)).At(update);
    }

    /// <summary>The variable inside a target such as <c>(a ?= 0)</c> or <c>a++</c>, whose own change becomes a step.</summary>
    private Node Unwrap(Node target, Steps steps)
    {
        var inner = target.WithoutParentheses();
        if (inner is not (Assignment or Update))
            return Visit(target);

        var variable = inner is Assignment assignment ? assignment.Target : ((Update)inner).Operand;
        var runsAfter = inner is Update { IsPrefix: false };
        if (variable is Link access)
        {
            var again = access.On(access.Target);
            again.IsOptional = false;
            var (holder, twin) = (access, again);
            if (access.Target is NonNull asserted)
                (holder, again.Target) = (asserted, twin = asserted.On(asserted.Target));
            var isRelative = access is IndexAccess relative && IsRelative(relative);
            var isImpliedThis = holder.Target is Literal { Start: >= 0 } self && self.End == self.Start;
            if ((!holder.Target.IsSimple() || isImpliedThis) && !isRelative)
                twin.Target = Keep(holder.Target, runsAfter, steps, kept => holder.Target = kept);
            if (access is IndexAccess { Index: var index } indexed && !index.IsSimple() && !isRelative)
                ((IndexAccess)again).Index = Keep(index, runsAfter, steps, kept => indexed.Index = kept);
            variable = again;
        }
        (runsAfter ? steps.After : steps.Before).Add(Visit(target));
        return Visit(Repeated(variable));
    }

    /// <summary>Prepares code that the output holds twice.</summary>
    private static Node Repeated(Node target)
    {
        Search.All(target, static node => node is StatementExpression).ForEach(value => ((StatementExpression)value).IsRepeated = true);
        return target;
    }

    private Temp Keep(Node value, bool storesBefore, Steps steps, Action<Node> replace)
    {
        var temp = new Temp();
        var store = Make.Store(temp, value);
        if (storesBefore)
            steps.Before.Add(Visit(store));
        replace(storesBefore ? temp : Make.Parens(store));
        return temp;
    }

    /// <summary>A copy of a target to read, such that each index is evaluated only by the original.</summary>
    private static Node KeepIndexes(Node target)
    {
        if (target is not Link link)
            return target;
        var copy = link.On(KeepIndexes(link.Target));
        copy.IsOptional = false;
        if (link is IndexAccess access && access.Index is not Parenthesized { Operand: Assignment } && !IsRelative(access))
            (access.Index, ((IndexAccess)copy).Index) = Make.Once(access.Index);
        else if (link is IndexAccess { Index: Parenthesized { Operand: Assignment stored } })
            ((IndexAccess)copy).Index = stored.Target;
        return copy;
    }

    private static bool IsRelative(IndexAccess access) => access.Index is Binary { Start: < 0 };

    /// <summary>Takes the <c>?.</c> out of a target, and returns the test that they stood for.</summary>
    private static Node? SplitOptionalChain(ref Node target, Steps steps)
    {
        List<Link> links = [];
        var head = target;
        for (; head is Link link; head = link.Target)
            links.Insert(0, link);
        if (!links.Exists(link => link.IsOptional))
            return null;

        List<Node> tests = [];
        foreach (var link in links)
        {
            if (link.IsOptional && !head.IsSimple())
            {
                if (steps.Chained is null)
                    steps.Temps.Add(steps.Chained = new Temp());
                tests.Add(Make.NotNull(Make.Parens(Make.Assign(steps.Chained, head))));
                head = steps.Chained;
            }
            else if (link.IsOptional)
            {
                tests.Add(Make.NotNull(head));
            }
            var next = link.On(head);
            next.IsOptional = false;
            head = next;
        }
        target = head;
        return Make.Join("&&", tests);
    }

    /// <summary>What one chain of assignments needs around itself.</summary>
    private sealed class Steps
    {
        public readonly List<Node> Before = [];
        public readonly List<Node> After = [];
        public readonly List<Node> FollowUps = [];
        public readonly List<Temp> Temps = [];

        /// <summary>Holds each object of an optional chain in turn.</summary>
        public Temp? Chained;

        public Node Around(Node value)
        {
            if (Before.Count + After.Count == 0)
                return value;
            if (Before.Count > 1 && After.Count == 0 && Before.TrueForAll(step => step is not Assignment { IsGenerated: true }))
                return Before.AsEnumerable().Reverse().Aggregate(value, (rest, step) => Make.Parens(new Sequence([step, rest])));
            return Make.Parens(new Sequence([.. Before, value, .. After]));
        }
    }
}
