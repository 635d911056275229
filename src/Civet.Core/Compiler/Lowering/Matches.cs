using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Everything that tests a value against a pattern: <c>switch</c>, <c>is like</c> and declarations in conditions.</summary>
internal sealed class Matches(Compilation compilation) : Rewriter
{

    /// <summary>The loops before which no other statement can stand.</summary>
    private readonly HashSet<Loop> _enclosed = [];

    /// <summary>The branches whose value is used. No block goes on after them, so they cannot guard one.</summary>
    private readonly HashSet<IfStatement> _valued = [];

    [MethodImpl(Jit.Hot)]
    protected override Node Rewrite(Node node)
    {
        if (node is Identifier or Literal)
            return node;
        if (node is StatementExpression { Operand: IfStatement valued })
            _valued.Add(valued);
        if (((node as Labeled)?.Body ?? (node as StatementExpression)?.Operand) is Loop { Head: Declaration } enclosed)
            _enclosed.Add(enclosed);

        return Descend(node) switch
        {
            IfStatement branch => LowerIf(branch),
            Block { IsInline: true, Statements: [Statement { After: not null }] } guarded => guarded.Braced(),
            SwitchClause clause => BraceBody(clause),
            Loop loop => LowerLoop(loop),
            SwitchStatement selection => LowerSwitch(selection),
            PatternTest test => Make.Parens(Test(test.Patterns, test.Subject!, HelperPhase.Syntax, out _)).At(test),
            _ => node,
        };
    }

    private Node Test(List<Node> patterns, Node subject, HelperPhase phase, out Node again)
    {
        for (var i = 1; i < patterns.Count; i++)
            LostComments.DropAroundTests(compilation.Comments, patterns[i - 1].End, patterns[i]);
        (var first, again) = Make.Once(subject, "m");
        var test = new PatternTests(compilation, phase).Any(patterns, again);
        return first == again ? test : new Sequence([first.WithoutParentheses(), test]);
    }

    private Node LowerIf(IfStatement branch)
    {
        if (branch.Condition is not Declaration declaration)
            return branch;
        var before = Make.Statements().At(branch);
        (branch.Condition, var bindings) = LowerCondition(declaration, before);
        var hasScope = !branch.IsNegated || branch.Else is not null;
        branch.Declares = hasScope && bindings.Count > 0;
        if (branch.IsNegated && !_valued.Contains(branch) && Exits.Always(branch.Then))
        {
            // A guard: the variables serve the rest of the block.
            branch.After = [.. bindings, .. branch.Else is null ? [] : (Node[])[branch.Else]];
            compilation.Comments.Drop(branch.Then.End, branch.Else?.Start ?? -1);
            branch.Then.IsBare &= branch.Else is null;
            branch.Else = null;
        }
        else
        {
            Open(branch.IsNegated ? branch.Else : branch.Then, bindings);
            if (!hasScope)
                compilation.Comments.Drop(declaration.Start, declaration.Bindings[0].Target.End);
        }
        return Following(before, branch);
    }

    /// <summary>A clause gets braces for the variables that a guard declares, and for a generator loop.</summary>
    private static SwitchClause BraceBody(SwitchClause clause)
    {
        clause.Body.IsBare &= !clause.Body.Statements.Exists(NeedsBraces);
        return clause;
    }

    public static bool NeedsBraces(Node statement) => statement
        is IfStatement { After: not null } or Loop { After: not null } or Labeled { Body: Loop { After: not null } }
            or StatementExpression { IsAsync: false, Operand: Loop { IsGenerator: true } };

    private static Node Following(StatementList before, Node statement)
    {
        before.Items.Add(statement);
        return before.Items.Count == 1 ? statement : before;
    }

    private static void Open(Block? block, List<Node> bindings)
    {
        if (block is null)
            return;
        block.Braced().Statements.InsertRange(0, bindings);
        block.PrefixLength += bindings.Count;
    }

    private Node LowerLoop(Loop loop)
    {
        if (loop.Head is not Declaration declaration)
            return loop;
        if (loop.Keyword == "do")
            compilation.Error(declaration, CompilerCodes.InvalidLoop, "The condition of 'do … while' cannot declare a variable.");
        var before = Make.Statements().At(loop);
        (loop.Head, var bindings) = LowerCondition(declaration, _enclosed.Contains(loop) ? null : before);
        if (before.Items.Count > 0)
            compilation.WarnOfSharedFault(declaration, "runs the statement in this condition only once, before the loop");
        if (loop.IsNegated)
            loop.After = bindings;
        else
            Open(loop.Body, bindings);
        return Following(before, loop);
    }

    /// <summary>The test of a declaration in a condition, and the declarations to run when it passes.</summary>
    private (Node Test, List<Node> Bindings) LowerCondition(Declaration declaration, StatementList? before)
    {
        var binding = declaration.Bindings[0];
        var (first, subject) = Evaluate(binding, before);
        List<Node> conditions = [binding.IsOptional ? Make.NotNull(first) : first];
        conditions.AddRange(new PatternTests(compilation, HelperPhase.Conditions).Of(binding.Target, subject, isKnownNotNull: true));
        var test = Make.Join("&&", conditions);
        if (test.Start < 0)
            test.CommentsBefore = declaration.Start;
        return (test, PatternBindings.Declare(declaration.Keyword, binding.Target, subject, binding.Type));
    }

    private static (Node First, Node Again) Evaluate(Binding binding, StatementList? before)
    {
        var value = binding.Initializer!;
        if (value.IsSimple())
            return (value, value);
        var temp = new Temp();
        if (before is not null && StatementValues.RunsInPlace(value))
        {
            before.Items.Add(new ValueOfStatement((StatementExpression)value, temp));
            return (temp, temp);
        }
        var type = binding.Type ?? PatternTypes.Of(binding.Target, typesPins: true);
        return (Make.Parens(Make.Assign(temp, value).Hoisting(Make.Declare("let", temp, type: type))), temp);
    }

    private Node LowerSwitch(SwitchStatement selection)
    {
        if (selection.Subject is not Declaration declaration)
            return ToBranches(selection);

        var binding = declaration.Bindings[0];
        var before = Make.Statements().At(selection);
        var scope = Make.Block(declaration).At(selection);
        if (StatementValues.RunsInPlace(binding.Initializer!))
        {
            selection.Subject = binding.Initializer = Evaluate(binding, before).Again;
        }
        else if (binding.Target is Identifier name)
        {
            selection.Subject = new Identifier(name.Name);
        }
        else
        {
            scope.Statements.Insert(0, Make.Declare("let", selection.Subject = new Temp(), binding.Initializer));
            binding.Initializer = selection.Subject;
        }
        StatementList.Append(scope.Statements, ToBranches(selection));
        return Following(before, scope);
    }

    private Node ToBranches(SwitchStatement selection)
    {
        if (!selection.Clauses.Exists(clause => clause.Kind == ClauseKind.Pattern))
            return selection;

        var subject = selection.Subject!;
        if (selection.Start >= 0)
            compilation.Comments.DropBefore(selection.Clauses[0].Start);
        var root = Make.Bare(new EmptyStatement());
        IfStatement? last = null;
        foreach (var clause in selection.Clauses)
        {
            var next = clause.Body;
            if (clause.Kind == ClauseKind.Pattern)
            {
                var branch = new IfStatement(Test(clause.Tests, subject, HelperPhase.Matches, out subject), clause.Body, null) { IsMatch = true };
                branch.Condition.CommentsBefore = clause.Start;
                Open(clause.Body, PatternBindings.Declare("const", clause.Tests[0], subject));
                next = Make.Bare(branch.At(last is null ? selection.Start : clause.Start, selection.End));
            }
            if (last is null)
                root = next;
            else
                last.Else = next;
            if (clause.Kind != ClauseKind.Pattern)
                break;
            last = (IfStatement)next.Statements[0];
        }
        return root.IsBare ? root.Statements is [var only] ? only : new StatementList(root.Statements) : root;
    }
}
