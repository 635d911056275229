using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The names in scope while <c>autoVar</c>, <c>autoLet</c> or <c>autoConst</c> looks for undeclared ones.</summary>
internal abstract class Scopes(IEnumerable<string> globals)
{
    private readonly List<HashSet<string>> _scopes = [[.. globals]];

    protected HashSet<string> Current => _scopes[^1];

    protected virtual bool IsDeclared(string name) => _scopes.Exists(scope => scope.Contains(name));

    protected void Push(IEnumerable<string> names) => _scopes.Add([.. names]);

    protected void Pop() => _scopes.RemoveAt(_scopes.Count - 1);

    protected virtual bool ReachesInnerBlocks(Declaration declaration) => true;

    protected virtual bool OpensScope(Node node) => node is Function or Block { IsBare: false, IsNamespace: false };

    /// <summary>Whether the names that a statement declares end with it.</summary>
    protected static bool KeepsItsNames(Node statement) => statement is Loop or Labeled { Body: Loop } or SwitchStatement;

    protected static IEnumerable<string> NamesOf(IEnumerable<Binding> bindings) => bindings.SelectMany(BoundNames.Of).Select(name => name.Name);

    /// <summary>The names that a statement declares itself, not those of the blocks inside it.</summary>
    protected IEnumerable<string> DeclaredBy(Node statement, bool countsMatches = true) => Search
        .All(statement, node => node is Import || (node is Declaration declaration
            && (countsMatches || !declaration.IsFromMatch) && (statement is Loop || ReachesInnerBlocks(declaration))), OpensScope)
        .SelectMany(node => node is Import import ? NamesOf(import) : ((Declaration)node).Bindings.SelectMany(BoundNames.Of))
        .OfType<Identifier>()
        .Select(name => name.Name);

    private static IEnumerable<Node?> NamesOf(Import import) =>
        [import.Default, import.Namespace, .. import.Bindings?.Select(binding => binding.Alias ?? binding.Name) ?? []];

    /// <summary>What the defaults of a function's parameters assign belongs to the code around the function.</summary>
    protected List<string> UndeclaredInDefaults(Function function) => Undeclared(Search.All(function.Signature, Assigns, OpensScope));

    protected static bool Assigns(Node node) => node is Assignment { IsGenerated: false } or IteratingHead;

    /// <summary>The undeclared names among the targets of nodes that <see cref="Assigns"/> holds for.</summary>
    protected List<string> Undeclared(IEnumerable<Node> assignments) => [.. assignments
        .Select(node => node is Assignment assignment ? assignment.Target : ((IteratingHead)node).Variable)
        .SelectMany(target => NamesAssignedBy(target).OrderBy(name => name.Start))
        .Select(name => name.Name)
        .Where(name => !IsDeclared(name))
        .Distinct()];

    /// <summary>The properties that <c>a.{b, c} = d</c> assigns count as names too.</summary>
    private static IEnumerable<Identifier> NamesAssignedBy(Node target) => target is not ObjectLiteral picks ? BoundNames.Of(target) : picks.Properties
        .Select(pick => (pick as Property)?.Value ?? (pick as Spread)?.Operand ?? pick)
        .SelectMany(value => value is MemberAccess { LinkStart: < 0, NameStart: >= 0 } picked
            ? [new Identifier(picked.Name).At(picked.NameStart, -1)]
            : BoundNames.Of(value));

    protected static Declaration Declare(string keyword, IEnumerable<string> names) =>
        Make.Declare(keyword, [.. names.Select(name => Make.Bind(new Identifier(name)))]);
}
