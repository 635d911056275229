using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Reduces a <c>try</c> to one <c>catch</c> and one <c>finally</c>.</summary>
internal static class TryStatements
{
    public static Node Lower(Compilation compilation, TryStatement statement)
    {
        if (statement.Catches.Exists(clause => clause.Patterns is not null))
            statement.Catches = [MatchError(statement.Catches)];
        else if (statement.Catches is [_, var second, ..])
            return compilation.Error(second, CompilerCodes.InvalidClause, "The 'catch' above already catches everything. Give it a pattern, or remove this one.");

        if (statement.Catches.Count == 0 && (statement.Finally is null || statement.Else is not null))
            statement.Catches.Add(new CatchClause(new Binding(new Temp("e")), null, Make.Block()));
        if (statement.Else is not { } otherwise)
            return statement;

        var succeeded = new Temp("ok");
        // As in the reference, this names the flag by its stem, whatever name it gets. Traps warns where those differ.
        statement.Catches[0].Body.Statements.Insert(0, Make.Assign(Make.Word(succeeded.Stem), Make.Boolean(false)));
        otherwise.IsBare = otherwise.IsInline;
        (statement.Finally ??= Make.Block()).Statements.Insert(0, Make.If(succeeded, otherwise));
        statement.Else = null;
        statement.Body.Hoisting(Make.Declare("let", succeeded, Make.Boolean(true)));
        return statement;
    }

    private static CatchClause MatchError(List<CatchClause> catches)
    {
        var error = new Temp("e");
        var clauses = catches.ConvertAll(clause =>
        {
            if (clause.Parameter is { } parameter)
                clause.Body.Statements.Insert(0, new Declaration("let", [Make.Bind(parameter.Target, error, parameter.Type)]));
            return new SwitchClause(clause.Patterns is null ? ClauseKind.Default : ClauseKind.Pattern, clause.Patterns ?? [], clause.Body).At(clause);
        });
        if (!clauses.Exists(clause => clause.Kind == ClauseKind.Default))
            clauses.Add(new SwitchClause(ClauseKind.Default, [], Make.Block(new KeywordStatement("throw", error))));
        return new CatchClause(new Binding(error), null, Make.Block(new SwitchStatement(error, clauses))).At(catches[0]);
    }
}
