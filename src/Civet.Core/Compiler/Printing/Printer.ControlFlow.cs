using Civet.Core.Syntax;

namespace Civet.Core.Printing;

// if, loops, switch and try.
internal sealed partial class Printer
{
    /// <summary>The body of <c>if</c> or a loop. Of a bare block's statements, only the first is the body.</summary>
    private void PrintBody(Block body, bool needsBraces = false)
    {
        var statements = body.IsBare ? body.Statements.FindAll(statement => statement is not EmptyStatement { IsAnchor: true }) : body.Statements;
        if (!body.IsBare || needsBraces || statements is [Declaration, ..] || (isJs && statements is [TypeDeclaration, ..]))
        {
            Write(' ');
            PrintBraces(body);
        }
        else if (statements is [] or [EmptyStatement])
        {
            Write(';');
        }
        else
        {
            Write(' ');
            PrintStatement(statements[0]);
            PrintStatements(statements.GetRange(1, statements.Count - 1));
        }
    }

    private void PrintCondition(string keyword, Node condition, bool isNegated = false)
    {
        Write(keyword);
        Write(" (");
        Print(isNegated ? Make.Not(condition) : condition);
        Write(')');
    }

    private void PrintIf(IfStatement branch)
    {
        // A long chain of `else if` is printed in a loop, not by recursion.
        while (true)
        {
            PrintCondition("if", branch.Condition, branch.IsNegated);
            PrintBody(branch.Then, needsBraces: branch.Else is not null || branch.Then.IsAbsent);
            if (branch.Else is not { } otherwise)
                return;
            Write(" else");
            if (otherwise is not { IsBare: true, Statements: [IfStatement { After: null } next] })
            {
                PrintBody(otherwise, needsBraces: otherwise.IsAbsent);
                return;
            }
            Write(' ');
            _out.Mark((branch = next).Start);
        }
    }

    private void PrintLoop(Loop loop)
    {
        if (loop.Label is { } label)
            Write(names.Of(label) + ": ");
        if (loop.Keyword == "do")
        {
            Write("do");
            PrintBody(loop.Body);
            Write(' ');
            MarkKeywordBefore("while", loop.Head);
            PrintCondition("while", loop.Head, loop.IsNegated);
            Write(';');
            return;
        }

        _out.Mark(loop.Head.CommentsBefore, MarkKind.TakesComments);
        if (loop.Head is IteratingHead iteration)
        {
            Write(iteration.Awaits ? "for await (" : "for (");
            PrintClause(iteration.Variable);
            Write($" {iteration.Word} ");
            Print(iteration.Source);
            Write(')');
        }
        else if (loop.Head is CountingHead counting)
        {
            Write("for (");
            PrintClause(counting.Initializer);
            Write(counting.Test is null ? ";" : "; ");
            PrintClause(counting.Test);
            Write(counting.Update is null ? ";" : "; ");
            PrintClause(counting.Update);
            Write(')');
        }
        else
        {
            PrintCondition("while", loop.Head, loop.IsNegated);
        }
        PrintBody(loop.Body);
    }

    private void PrintClause(Node? clause)
    {
        if (clause is Declaration declaration)
            PrintDeclaration(declaration);
        else if (clause is not null)
            Print(clause);
    }

    private void PrintSwitch(SwitchStatement selection)
    {
        PrintCondition("switch", selection.Subject!);
        Write(" {");
        _out.Indent();
        selection.Clauses.ForEach(PrintSwitchClause);
        _out.Dedent();
        _out.NewLine();
        MarkCloser(selection.End, '}');
        Write('}');
    }

    private void PrintSwitchClause(SwitchClause clause)
    {
        StartLine(clause.Start);
        _out.Mark(clause.Start);
        for (var i = 0; i < clause.Tests.Count; i++)
        {
            Write(i == 0 ? "case " : " case ");
            Print(clause.Tests[i]);
            Write(':');
        }
        Write(clause.Kind == ClauseKind.Default ? "default:" : "");

        // `when` has braces of its own, besides any that its body has come to need.
        if (clause.Kind == ClauseKind.When || !clause.Body.IsBare)
        {
            Write(' ');
            List<Node> statements = clause.Breaks ? [clause.Body, new Jump("break")] : [clause.Body];
            PrintBraces(clause.Kind == ClauseKind.When ? new Block(statements).At(clause.Body) : clause.Body);
            return;
        }
        _out.Indent();
        PrintStatements(clause.Body.Statements);
        _out.Dedent();
    }

    private void PrintTry(TryStatement attempt)
    {
        Write("try ");
        PrintBraces(attempt.Body);
        foreach (var clause in attempt.Catches)
        {
            Write(' ');
            _out.Mark(clause.Start);
            if (clause.Parameter is { } error)
                PrintCondition("catch", error);
            Write(clause.Parameter is null ? "catch " : " ");
            PrintBraces(clause.Body);
        }
        if (attempt.Finally is { } cleanup)
        {
            Write(" finally ");
            PrintBraces(cleanup);
        }
    }
}
