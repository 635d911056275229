using Civet.Core.Lowering;
using Civet.Core.Syntax;

namespace Civet.Core.Printing;

// Blocks and simple statements. A statement of the user's gets a semicolon only if it had one, or the next line needs it.
internal sealed partial class Printer
{
    /// <summary>Where the output ended after the last statement that was left without its semicolon.</summary>
    private int _unterminated = -1;

    private int _directivesEnd = -1;

    private void EndStatement(Node statement)
    {
        var next = statement.End;
        while (next >= 0 && next < _source.Text.Length && _source.Text[next] == ' ')
            next++;
        if (next < 0 || (next < _source.Text.Length && _source.Text[next] == ';'))
            Write(';');
        else
            _unterminated = _out.Length;
    }

    /// <summary>Whether JavaScript could read the statement as more of the line above.</summary>
    private static bool ContinuesLineAbove(Node statement) => statement is not Statement && statement.FirstToken() switch
    {
        Identifier name => name.Name is "from" or "assert",
        Literal literal => literal.Text[0] is '/' or '+' or '-' or '.',
        Unary unary => unary.Operator is "+" or "-",
        Function function => function != statement || function.Name is null,
        ClassExpression definition => definition != statement || definition.Name is null || definition.Decorators is not null,
        Temp or NewExpression or Yield => false,
        _ => true,
    };

    [MethodImpl(Jit.Hot)]
    private void PrintStatements(List<Node> statements)
    {
        var anchor = -1;
        foreach (var statement in statements)
        {
            if (statement is EmptyStatement empty)
            {
                anchor = anchor < 0 && empty.IsAnchor ? empty.Start : anchor;
                continue;
            }
            if (statement is RepeatedComments repeated)
            {
                PrintCommentsAgain(repeated);
                continue;
            }
            if (isJs && IsTypeOnly(statement))
            {
                compilation.Comments.Drop(statement.Start, compilation.Comments.StartOfThoseBefore(statement.End));
                _directivesEnd = -1;
                continue;
            }
            if (statement is Block { IsBare: true } group)
            {
                PrintStatements([new EmptyStatement { IsAnchor = true }.At(anchor >= 0 ? anchor : group.Start, -1), .. group.Statements]);
                anchor = -1;
                continue;
            }
            // TypeScript takes `(a)` above `{` for an arrow function that lacks its arrow.
            if (_unterminated == _out.Length && statement is Block or DoBlock && _out.Last == ')')
                Write(';');
            if (_unterminated == _out.Length && ContinuesLineAbove(statement))
            {
                if (_unterminated == _directivesEnd && OutputFaults.ContinuesDirective(statement))
                    compilation.WarnOfSharedFault(statement, "runs the directive above into this line");
                else
                    Write(';');
            }
            StartLine(anchor >= 0 ? anchor : statement.Start);
            _out.Mark(anchor, MarkKind.TakesComments);
            anchor = -1;
            PrintStatement(statement);
        }
    }

    /// <summary>Starts the line of a statement or member, keeping a blank line that the source has above it.</summary>
    [MethodImpl(Jit.Hot)]
    private void StartLine(int position)
    {
        var breaks = 0;
        for (var p = position - 1; p >= 0 && char.IsWhiteSpace(_source.Text[p]); p--)
            breaks += _source.Text[p] == '\n' ? 1 : 0;
        if (breaks > 1 && _out.Last is not ('{' or '\n'))
            Write('\n');
        _out.NewLine();
        _statementStart = Math.Max(position, 0);
    }

    private void PrintStatement(Node node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        compilation.Options.CancellationToken.ThrowIfCancellationRequested();
        if (node is not Statement statement)
        {
            PrintExpressionStatement(node);
            return;
        }
        if (statement.Start < 0)
            _out.MarkOpening();
        _out.Mark(statement.Start);
        if (!PrintCompound(statement) && !PrintTypeDeclaration(statement))
            PrintSimple(statement);
        _out.Mark(statement.CommentsAfter, MarkKind.TakesComments);
        if (statement.After is { } after)
            PrintStatements(after);
    }

    private void PrintExpressionStatement(Node expression)
    {
        if (expression is Function { Form: FunctionForm.Keyword, Name: not null } or ClassExpression { Name: not null })
        {
            Print(_declared = expression);
            return;
        }
        if (OutputFaults.StartsWithBlock(compilation, expression))
            Print(expression);
        else
            PrintUnambiguously(expression, isStatement: true);
        EndStatement(expression);
    }

    /// <summary>Adds parentheses where the expression's first token would start a block or a declaration.</summary>
    private void PrintUnambiguously(Node expression, bool isStatement)
    {
        _grammar.CheckWhole(expression);
        var first = expression.FirstToken();
        var startsDeclaration = isStatement && first is ClassExpression or Function { Form: not FunctionForm.Arrow };
        var isAmbiguous = startsDeclaration || first is ObjectLiteral or ObjectPattern;
        _out.Mark(expression.Start);
        Write(isAmbiguous ? "(" : "");
        Print(expression);
        Write(isAmbiguous ? ")" : "");
    }

    private void PrintSimple(Statement statement)
    {
        switch (statement)
        {
            case Declaration declaration:
                PrintDeclaration(declaration);
                break;
            case KeywordStatement keyword:
                PrintKeyword(keyword.Keyword, keyword.Operand, KeywordGaps.Of(compilation, keyword));
                break;
            case Jump jump:
                if (jump.Value is not null)
                    compilation.Error(jump, CompilerCodes.InvalidJump, $"'{jump.Keyword} with' needs a loop whose value is used.");
                PrintKeyword(jump.Keyword, jump.Label);
                break;
            case Verbatim verbatim:
                Write(verbatim.Text.Replace("{0}", names.Of(verbatim.Names[0])).Replace("{1}", names.Of(verbatim.Names[1])));
                return;
            case ModuleClause or Export or ImportAlias:
                PrintModuleStatement(statement);
                return;
            case not EmptyStatement when !compilation.HasErrors:
                throw new InvalidOperationException($"A {statement.GetType().Name} was not lowered.");
        }
        EndStatement(statement);
    }

    private void PrintDeclaration(Declaration declaration)
    {
        Write(declaration.Keyword);
        for (var i = 0; i < declaration.Bindings.Count; i++)
        {
            Write(i == 0 ? " " : ", ");
            if (i == 0)
                _out.KeepOnLine();
            Print(declaration.Bindings[i]);
        }
    }

    private bool PrintCompound(Statement statement)
    {
        switch (statement)
        {
            case IfStatement branch:
                PrintIf(branch);
                break;
            case Loop loop:
                PrintLoop(loop);
                break;
            case Block { IsBare: true } group:
                PrintStatements(group.Statements);
                break;
            case Block block:
                PrintBraces(block);
                break;
            case DoBlock block:
                PrintBraces(block.Body);
                break;
            case SwitchStatement selection:
                PrintSwitch(selection);
                break;
            case TryStatement attempt:
                PrintTry(attempt);
                break;
            case Labeled labeled:
                Print(labeled.Label);
                Write(": ");
                PrintStatement(labeled.Body);
                break;
            case StatementList list:
                PrintBraces(new Block(list.Items));
                break;
            default:
                return false;
        }
        return true;
    }

    private void PrintBraces(Block block)
    {
        _out.Mark(IsInSource("{", block.Start) ? block.Start : -1, MarkKind.TakesComments);
        Write('{');
        var length = _out.Length;
        _out.Indent();
        PrintStatements(block.Statements);
        _out.Dedent();
        if (_out.Length > length)
            _out.NewLine();
        _out.Mark(IsInSource("{", block.Start) ? block.End - 1 : -1, MarkKind.TakesComments);
        _out.Mark(block.End, MarkKind.TakesComments);
        Write('}');
    }
}
