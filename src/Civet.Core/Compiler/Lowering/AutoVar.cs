using System.Runtime.CompilerServices;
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
        Collect(body as Block ?? Make.Block(body), Current, names);
        Pop();
        return names.Count > 0 ? Declare("var", names) : null;
    }

    private void DeclareIn(Function function)
    {
        if (function.Body is not { } body || DeclareFor(body, ParameterNames(function)) is not { } declaration)
            return;
        var block = body as Block ?? Make.Block(Make.Return(body));
        block.Statements.Insert(0, declaration);
        function.Body = block;
    }

    /// <summary>A block's own assignments come first, then those of the blocks and classes inside it, and last those of its functions.</summary>
    private void Collect(Block block, HashSet<string> functionScope, List<string> names)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var statements = block.Statements.SelectMany(statement => ((statement as Statement)?.After ?? []).Prepend(statement)).ToList();
        Push(statements.Where(statement => !KeepsItsNames(statement)).SelectMany(statement => DeclaredBy(statement, countsMatches: false)));
        foreach (var statement in statements)
        {
            Push(OwnNames(statement));
            var undeclared = Undeclared(statement);
            names.AddRange(undeclared);
            functionScope.UnionWith(undeclared);
            Pop();
        }
        var scopes = statements.SelectMany(statement => Search.All(statement, IsScopeOrClass, IsScopeOrClass), (statement, inner) => (statement, inner));
        foreach (var (statement, inner) in scopes.OrderBy(scope => scope.inner is Function))
        {
            Push(OwnNames(statement));
            foreach (var scope in Search.All(inner, OpensScope, OpensScope))
            {
                if (scope is Function function)
                    DeclareIn(function);
                else
                    Collect(scope is SwitchClause clause ? new Block([.. clause.Tests, .. clause.Body.Statements]) : (Block)scope, functionScope, names);
            }
            Pop();
        }
        Pop();
    }

    protected override bool OpensScope(Node node) => node is SwitchClause || base.OpensScope(node);

    private bool IsScopeOrClass(Node node) => OpensScope(node) || node is ClassExpression;

    private IEnumerable<string> OwnNames(Node statement) => KeepsItsNames(statement) ? DeclaredBy(statement) : [];
}
