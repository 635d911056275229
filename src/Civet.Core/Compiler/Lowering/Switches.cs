using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The <c>break</c> that <c>when</c> implies, and the <c>switch</c> without a subject.</summary>
internal static class Switches
{
    public static bool EndsInContinueSwitch(SwitchClause clause) =>
        clause.Body.Statements is [.., Jump { Keyword: "continue", TargetKeyword: "switch" }];

    public static void Prepare(Compilation compilation, SwitchStatement selection)
    {
        var clauses = selection.Clauses;
        if (clauses.Find(clause => clause.Kind == ClauseKind.Pattern) is { } pattern)
        {
            if (selection.Subject is null)
                compilation.Error(pattern, CompilerCodes.InvalidClause, "A pattern needs a value after 'switch' to match.");
            else if (clauses.Exists(clause => clause.Kind is ClauseKind.Case or ClauseKind.When))
                compilation.Error(pattern, CompilerCodes.InvalidClause, "A switch cannot mix patterns with 'when' or 'case'.");
            return;
        }

        foreach (var clause in clauses)
        {
            for (var i = 0; i < clause.Tests.Count && selection.Subject is null; i++)
                clause.Tests[i] = Make.Not(clause.Tests[i]);
            if (clause.Kind != ClauseKind.When)
                continue;
            var statements = clause.Body.Statements;
            clause.FallsThrough = EndsInContinueSwitch(clause);
            clause.Breaks = !clause.FallsThrough && !Exits.Always(clause.Body);
            if (clause.FallsThrough)
                statements.RemoveAt(statements.Count - 1);
        }
        selection.Subject ??= Make.Boolean(false);
    }
}
