using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary><c>autoVar</c>: one <c>var</c> at the top of each function for the names that it assigns and nobody declares.</summary>
internal sealed class AutoVar(Language language) : Scopes(language.Globals)
{
    /// <summary>Declares the variables of every function, and returns the declaration for the program itself.</summary>
    public Declaration? Declare(Block program) => DeclareFor(program, []);

    private Declaration? DeclareFor(Node body, IEnumerable<string> parameters)
    {
        Push(parameters);
        List<string> names = [];
        List<(Function Function, string[] Visible)> functions = [];
        Collect(body as Block ?? Make.Block(body), Current, names, functions, []);
        foreach (var (function, visible) in functions)
        {
            if (function.Body is not { } inner || DeclareFor(inner, visible.Concat(ParameterNames(function))) is not { } declaration)
                continue;
            var block = inner as Block ?? Make.Block(Make.Return(inner));
            block.Statements.Insert(0, declaration);
            function.Body = block;
        }
        Pop();
        return names.Count > 0 ? Declare("var", names) : null;
    }

    /// <summary>A block's own assignments come before those of the blocks inside it.</summary>
    private void Collect(Block block, HashSet<string> functionScope, List<string> names, List<(Function, string[])> functions, string[] visible)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        var statements = block.Statements.SelectMany(statement => ((statement as Statement)?.After ?? []).Prepend(statement)).ToList();
        Push(statements.Where(statement => !IsLoop(statement)).SelectMany(DeclaredBy));
        visible = [.. visible, .. Current];
        foreach (var statement in statements)
        {
            Push(LoopVariables(statement));
            var undeclared = Undeclared(statement);
            names.AddRange(undeclared);
            functionScope.UnionWith(undeclared);
            Pop();
        }
        foreach (var statement in statements)
        {
            var inLoop = LoopVariables(statement);
            Push(inLoop);
            foreach (var inner in Search.All(statement, OpensScope, OpensScope))
            {
                if (inner is Function function)
                    functions.Add((function, [.. visible, .. inLoop]));
                else
                    Collect((Block)inner, functionScope, names, functions, [.. visible, .. inLoop]);
            }
            Pop();
        }
        Pop();
    }

    private static string[] LoopVariables(Node statement) => IsLoop(statement) ? [.. DeclaredBy(statement)] : [];
}
