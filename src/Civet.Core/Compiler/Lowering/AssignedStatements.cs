using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>In <c>x = for …</c> the loop runs as a statement before the assignment, so that it can return or break.</summary>
internal static class AssignedStatements
{
    public static void RunFirst(Compilation compilation, Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var isChanged = false;
        for (var i = 0; i < block.Statements.Count; i++)
        {
            var statement = block.Statements[i];
            var steps = statement switch
            {
                Assignment assignment => StepsBefore(compilation, assignment),
                Declaration declaration => StepsBefore(compilation, declaration),
                _ => null,
            };
            if (steps is not null)
                (block.Statements[i], isChanged) = (new StatementList([.. steps, statement]).At(statement), true);
        }
        if (isChanged)
            block.Flatten();
    }

    private static List<Node>? StepsBefore(Compilation compilation, Assignment assignment)
    {
        if (assignment.Value is StatementExpression { Operand: IfStatement branch })
        {
            // Whether the branches hold only values is known once their own assignments have run first.
            RunFirst(compilation, branch.Then);
            RunFirst(compilation, branch.Else ?? Make.Block());
        }
        if (FinalValue(assignment) is not { Value: StatementExpression value } last)
            return null;
        List<Node> steps = [];
        var operatorEnd = IsPostfixLoop(value) ? compilation.Comments.StartOfThoseBefore(value.Start) : value.Start;
        last.Value = AddStep(compilation.Comments, steps, value, last.Target.End, operatorEnd);
        return steps;
    }

    private static List<Node>? StepsBefore(Compilation compilation, Declaration declaration)
    {
        List<Node>? steps = null;
        var comments = compilation.Comments;
        foreach (var binding in declaration.Bindings)
        {
            if (binding.Initializer is not StatementExpression value || !StatementValues.RunsInPlace(value))
                continue;
            if (!IsPostfixLoop(value))
                comments.DropBefore(value.Start);
            KeepLastValuesInFunctions(value.Operand);
            binding.Initializer = AddStep(comments, steps ??= [], value, binding.Target.End, comments.StartOfThoseBefore(value.Start));
        }
        return steps;
    }

    /// <summary>Such a loop starts with its body, which keeps the comments before it.</summary>
    public static bool IsPostfixLoop(StatementExpression value) => value.Operand is Loop loop && loop.Body.Start == value.Start;

    /// <summary>Returns the variable that gets the value. The comments around the operator come after the statement, as it does.</summary>
    private static Temp AddStep(CommentTable comments, List<Node> steps, StatementExpression value, int operatorStart, int operatorEnd)
    {
        var variable = new Temp(value.Operand is Loop ? "results" : "ref");
        steps.Add(new ValueOfStatement(value, variable));
        if (operatorStart >= 0 && !comments.IsEmpty)
            steps.Add(new RepeatedComments(operatorStart, operatorEnd));
        comments.Drop(operatorStart, operatorEnd);
        return variable;
    }

    public static void KeepInFunction(Assignment assignment) => (FinalValue(assignment)?.Value as StatementExpression)?.NeedsFunction = true;

    /// <summary>An assignment that gives a declared statement its value is no longer a statement of its own.</summary>
    private static void KeepLastValuesInFunctions(Node? statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (statement is Assignment assignment)
            KeepInFunction(assignment);
        else if (statement is StatementExpression { Operand: Loop { Reduction: not Reduction.None } } reduction)
            reduction.NeedsFunction = true;
        var ends = statement switch
        {
            DoBlock block => [block.Body],
            Loop loop => [loop.Body],
            TryStatement attempt => [attempt.Body, .. attempt.Catches.Select(clause => clause.Body)],
            IfStatement branch => [branch.Then, branch.Else ?? Make.Block()],
            SwitchStatement selection => selection.Clauses.ConvertAll(clause => clause.Body),
            _ => [],
        };
        ends.ForEach(block => KeepLastValuesInFunctions(block.Statements.LastOrDefault()));
    }

    /// <summary>The last assignment of a chain, if its value is a statement that is sure to be evaluated.</summary>
    public static Assignment? FinalValue(Assignment assignment)
    {
        while (assignment.Value is Assignment next)
            assignment = next;
        var isUnconditional = assignment is { Function: null, Operator: not ("??=" or "&&=" or "||=") };
        return isUnconditional && StatementValues.RunsInPlace(assignment.Value) ? assignment : null;
    }
}
