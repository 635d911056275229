namespace Civet.Core.Syntax;

// The expressions that only Civet has. Only ComptimeValue is left after lowering.

/// <summary><c>a?</c>, or <c>!a?</c> when negated.</summary>
internal sealed class Existence(Node operand) : Wrapper(operand)
{
    public bool IsNegated;
}

/// <summary><c>await.all x</c>; without an operation, <c>await</c> of an array literal or of several lines.</summary>
internal sealed class AwaitMany(string? operation, Node operand) : Wrapper(operand)
{
    public readonly string? Operation = operation;
}

/// <summary>CoffeeScript's <c>do f</c>.</summary>
internal sealed class ImmediateCall(Node operand) : Wrapper(operand);

/// <summary>A statement where a value is needed.</summary>
internal sealed class StatementExpression(Node statement) : Wrapper(statement)
{
    public bool IsAsync;

    /// <summary>Whether it runs in a function even where it could run in place.</summary>
    public bool NeedsFunction;

    /// <summary>Whether it is printed twice, which puts even a conditional in a function.</summary>
    public bool IsRepeated;

    /// <summary>A copy that needs a function. The parser may have memoized this node, so it must not change it.</summary>
    public StatementExpression InFunction() => new StatementExpression(Operand) { IsAsync = IsAsync, NeedsFunction = true }.At(this);

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        rewriter.VisitAll((Operand as Statement)?.After);
    }
}

/// <summary>Runs a statement in place, and leaves its value in a new variable.</summary>
internal sealed class ValueOfStatement(StatementExpression value, Temp variable) : Statement
{
    public readonly StatementExpression Value = value;
    public readonly Temp Variable = variable;

    public override void RewriteChildren(Rewriter rewriter) => Value.RewriteChildren(rewriter);
}

/// <summary>An expression that is evaluated while the program is printed, and replaced by its value.</summary>
internal sealed class ComptimeValue(Node operand) : Wrapper(operand);

/// <summary><c>return.value</c>.</summary>
internal sealed class ReturnValue : Node;

/// <summary>The argument of a function written with <c>&amp;</c>, or with <c>.</c> when <see cref="IsPartial"/>.</summary>
internal sealed class Placeholder(bool isPartial) : Node
{
    public readonly bool IsPartial = isPartial;
    public Node? Type;
    public bool IsOptional;
}

/// <summary>An operator in parentheses, with either operand or neither.</summary>
internal sealed class OperatorSection(Node? left, Operator @operator, Node? right) : Node
{
    public Node? Left = left;
    public readonly Operator Operator = @operator;
    public Node? Right = right;

    /// <summary>The parameter for an <c>&amp;</c> in its operand, which makes a second function inside the section's.</summary>
    public Binding? Placeholder;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Left = rewriter.Visit(Left);
        Right = rewriter.Visit(Right);
    }
}

/// <summary><c>(x =)</c>: an assignment whose value is the function's argument.</summary>
internal sealed class AssignmentSection(Assignment assignment) : Wrapper(assignment)
{
    public readonly Temp Parameter = (Temp)(assignment.Value = new Temp("b"));
}

/// <summary>The ends of a range or slice. Alone it is a range literal.</summary>
internal sealed class Interval(Node? from, Node? to) : Node
{
    public Node? From = from;
    public Node? To = to;
    public bool IncludesFrom = true;
    public bool IncludesTo = true;

    /// <summary>The direction, when <c>&lt;</c> or <c>&gt;</c> gives one.</summary>
    public bool? Increases;

    /// <summary>Where <c>..</c> starts, and where it or the comparison after it ends.</summary>
    public int Dots = -1, DotsEnd = -1;

    /// <summary>Whether the two ends ask for opposite directions.</summary>
    public bool IsContradictory;

    public override void RewriteChildren(Rewriter rewriter)
    {
        From = rewriter.Visit(From);
        To = rewriter.Visit(To);
    }
}

internal sealed class Pipeline(Node head, List<PipeStep> steps) : Node
{
    public Node Head = head;
    public readonly List<PipeStep> Steps = steps;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Head = rewriter.Visit(Head);
        rewriter.EnterAll(Steps);
    }
}

internal enum PipeAction { Apply, Await, Yield, YieldAll, Return, Throw, Cast }

internal sealed class PipeStep : Node
{
    /// <summary><c>||&gt;</c>: the step's result is dropped.</summary>
    public bool IsTap;

    /// <summary><c>?|&gt;</c>: the rest is skipped for null.</summary>
    public bool IsGuarded;

    /// <summary><c>|&gt;=</c>: the pipeline's result goes back into its head.</summary>
    public bool Assigns;

    public PipeAction Action;

    /// <summary>The function to apply; for the other actions, the operation with a <see cref="Hole"/> as its operand.</summary>
    public Node? Body;

    public override void RewriteChildren(Rewriter rewriter) => Body = rewriter.Visit(Body);
}

/// <summary>The right side of <c>is like</c>; after binary lowering it has its subject.</summary>
internal sealed class PatternTest(List<Node> patterns) : Node
{
    public Node? Subject;
    public readonly List<Node> Patterns = patterns;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Subject = rewriter.Visit(Subject);
        rewriter.VisitAll(Patterns);
    }
}

/// <summary><c>{+a}</c> and <c>{-a}</c>.</summary>
internal sealed class FlagProperty(Node key, bool value) : Wrapper(key)
{
    public readonly bool Value = value;
}
