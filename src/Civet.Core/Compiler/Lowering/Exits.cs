using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Whether control can get past a statement.</summary>
internal static class Exits
{
    public static bool Always(Node? node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return node switch
        {
            KeywordStatement statement => statement.Keyword != "debugger",
            Jump => true,
            ValueOfStatement step => Always(step.Value.Operand),
            Declaration { Bindings: [{ Initializer: { } value }] } => InPlace(value),
            Assignment assignment => AssignedStatements.FinalValue(assignment) is { } last && InPlace(last.Value),
            Block block => !block.IsPipeline && !block.IsComptime && block.Statements.Exists(Always),
            IfStatement branch => Always(branch.Then) && Always(branch.Else ?? branch.After?.LastOrDefault() as Block),
            Loop loop => IsEndless(loop) && !Search.Any(loop.Body, IsWrittenOrImpliedBreak, Search.IsFunction),
            SwitchStatement selection => Always(selection),
            TryStatement attempt => Always(attempt),
            _ => false,
        };
    }

    private static bool InPlace(Node value) => StatementValues.RunsInPlace(value) && Always(((StatementExpression)value).Operand);

    private static bool IsWrittenOrImpliedBreak(Node node) => IsBreak(node) || node is SwitchClause { Breaks: true };

    private static bool Always(TryStatement attempt) =>
        (attempt.Catches.Count > 0 || attempt.Finally is not null)
        && Always(attempt.Body) && attempt.Catches.TrueForAll(clause => Always(clause.Body));

    public static bool IsEndless(Loop loop) => loop is { IsNegated: false, Head: Literal { Kind: LiteralKind.Boolean, Text: "true" } };

    public static bool IsBreak(Node node) => node is Jump { Keyword: "break" };

    /// <summary>Whether a <c>break</c> written in the clause leaves its switch.</summary>
    public static bool BreaksOut(SwitchClause clause) =>
        Search.Any(clause.Body, IsBreak, static node => node is Function or Loop or SwitchStatement);

    private static bool Always(SwitchStatement selection)
    {
        if (!selection.Clauses.Exists(clause => clause.Kind == ClauseKind.Default))
            return false;
        if (selection.Clauses.Exists(clause => clause.Kind == ClauseKind.Pattern))
            return selection.Clauses.TrueForAll(clause => Always(clause.Body));
        // A clause that neither exits nor breaks falls into the next, so only the last must exit.
        return Always(selection.Clauses[^1].Body) && selection.Clauses.TrueForAll(clause =>
            !BreaksOut(clause)
            && (clause.Kind != ClauseKind.When || Always(clause.Body) || clause.FallsThrough || Switches.EndsInContinueSwitch(clause)));
    }
}
