using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary><c>autoVar</c>: one <c>var</c> at the top of each function for the names that it assigns and nobody declares.</summary>
internal sealed class AutoVar(Compilation compilation) : Scopes(compilation.Language.Globals)
{
    /// <summary>The parameters of the enclosing functions that the reference overlooks: those below the line of their <c>(</c>, and those before a <c>^</c>.</summary>
    private readonly List<string> _overlooked = [];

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
        if (function.Body is not { } body)
            return;
        var (signature, outer) = (function.Signature, _overlooked.Count);
        var firstBelow = signature.Parameters.FindIndex(parameter => parameter.Start > signature.Start && compilation.Source.StartsLine(parameter.Start));
        var seen = signature.Parameters.Take(firstBelow < 0 ? int.MaxValue : firstBelow).SelectMany(BoundNames.Of)
            .Where(name => name.End < 0 || compilation.Source.Text.AsSpan(name.End) is not ['^', ..]).Select(name => name.Name).ToList();
        _overlooked.AddRange(NamesOf(signature.Parameters).Except(seen));
        var declaration = DeclareFor(body, seen);
        _overlooked.RemoveRange(outer, _overlooked.Count - outer);
        if (declaration is null)
            return;
        if (NamesOf(declaration.Bindings).FirstOrDefault(_overlooked.Contains) is { } hidden)
            compilation.WarnOfSharedFault(function, $"declares '{hidden}' anew in this function, as that parameter is not on the line of its '(', or names a pattern");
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
        // An assignment inside another waits for all the outer ones.
        for (Queue<(Node Statement, Node Code)> pending = new(statements.Select(statement => (statement, statement))); pending.Count > 0;)
        {
            var (statement, code) = pending.Dequeue();
            var outermost = Search.All(code, Assigns, node => OpensScope(node) || node is Assignment { IsGenerated: false });
            if (outermost.Count == 0)
                continue;

            Push(OwnNames(statement));
            var assignments = outermost.SelectMany(Chain).ToList();
            var undeclared = Undeclared(assignments);
            names.AddRange(undeclared);
            functionScope.UnionWith(undeclared);
            Pop();
            foreach (var assignment in assignments.OfType<Assignment>())
            {
                pending.Enqueue((statement, assignment.Target));
                if (assignment.Value is not Assignment { IsGenerated: false })
                    pending.Enqueue((statement, assignment.Value));
            }
        }
        var scopes = statements.SelectMany(statement => Search.All(statement, OpensScope, OpensScope), (statement, inner) => (statement, inner));
        foreach (var (statement, inner) in scopes.OrderBy(scope => scope.inner is Function))
        {
            Push(OwnNames(statement));
            if (inner is Function function)
            {
                var defaults = UndeclaredInDefaults(function);
                names.AddRange(defaults);
                functionScope.UnionWith(defaults);
                DeclareIn(function);
            }
            else
            {
                Collect(AsBlock(inner), functionScope, names);
            }
            Pop();
        }
        Pop();
    }

    protected override bool OpensScope(Node node) => node is Function or Block { IsPipeline: false, IsNamespace: false } or SwitchClause or ClassExpression;

    private static Block AsBlock(Node scope) => scope switch
    {
        SwitchClause clause => new([.. clause.Tests, .. clause.Body.Statements]),
        ClassExpression definition => new([.. definition.Decorators ?? [], definition.Base ?? new Hole(), .. definition.Members]),
        _ => (Block)scope,
    };

    /// <summary>An assignment and those that count as one with it: the rest of its chain, or a loop's index beside its item.</summary>
    private static IEnumerable<Node> Chain(Node assignment)
    {
        for (var link = assignment; link is not null && Assigns(link); link = Next(link as Assignment))
            yield return link;

        static Node? Next(Assignment? link) => link is { Start: < 0, Value: IndexAccess item } ? item.Index : link?.Value;
    }

    private IEnumerable<string> OwnNames(Node statement) => KeepsItsNames(statement) ? DeclaredBy(statement) : [];
}
