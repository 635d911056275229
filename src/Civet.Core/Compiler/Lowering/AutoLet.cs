using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary><c>autoLet</c> and <c>autoConst</c>: the first assignment of a name in a block declares it there.</summary>
internal sealed class AutoLet(Compilation compilation) : Scopes([])
{
    private readonly string _keyword = compilation.Language.AutoConst ? "const" : "let";

    /// <summary>The statements whose comments have gone above other declarations, and so are not repeated.</summary>
    private readonly HashSet<int> _anchors = [];

    /// <summary>The names that a <c>var</c> declares within each open block. The reference sees only the last list.</summary>
    private readonly List<HashSet<string>> _vars = [];

    public void Declare(Block program) => Declare(program, []);

    protected override bool IsDeclared(string name) => _vars[^1].Contains(name) || base.IsDeclared(name);

    protected override bool ReachesInnerBlocks(Declaration declaration) => declaration.Keyword != "var";

    private static IEnumerable<string> VarNames(Node? body) => Search.All(body, static node => node is Declaration { Keyword: "var" }, HidesVars)
        .SelectMany(declaration => NamesOf(((Declaration)declaration).Bindings));

    private static bool HidesVars(Node node) =>
        node is Function { Form: FunctionForm.Keyword or FunctionForm.ThinArrow } or Export { HasImplicitKeyword: true };

    private void Declare(Block block, IEnumerable<string> known, bool mayHoldVars = true)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Push(known);
        _vars.Add(mayHoldVars ? [.. VarNames(block)] : []);
        for (var i = 0; i < block.Statements.Count; i++)
        {
            if (block.Statements[i] is EmptyStatement { IsAnchor: true } || (i == 0 && block.Start < 0))
                _anchors.Add(block.Statements[i].Start);

            var statement = block.Statements[i] is Block { IsPipeline: true, Statements: [var only] } ? only : block.Statements[i];
            block.Statements[i] = statement is Export { HasImplicitKeyword: true, Value: Declaration exported } export
                ? DeclareExport(export, exported)
                : Declare(statement);
        }
        block.Flatten();
        _vars.RemoveAt(_vars.Count - 1);
        Pop();
    }

    private Node Declare(Node statement)
    {
        // Of the names that its own statement declares, a function sees only those whose assignment ends before it.
        var scopes = Search.All(statement, OpensScope, node => node is Function function ? function.Body is Block : OpensScope(node));
        foreach (var function in scopes.OfType<Function>())
        {
            if (function.Body is Block body)
                Declare(body, NamesOf(function.Signature.Parameters).Concat(Undeclared(statement, before: function.Start)));
        }

        foreach (var export in Search.All(statement, static node => node is Export { HasImplicitKeyword: true }, OpensScope).Cast<Export>())
            ((Declaration)export.Value).Keyword = _keyword;

        var outer = Current;
        Push(DeclaredBy(statement));
        var names = scopes.OfType<Function>().SelectMany(UndeclaredInDefaults).Union(Undeclared(statement)).ToList();
        foreach (var arrow in scopes.OfType<Function>().Where(function => function.Body is not (Block or null)))
            names.AddRange(Undeclared(arrow.Body!).Except(NamesOf(arrow.Signature.Parameters)).Except(names));
        // Likewise a branch does not see what a later 'else' without a block assigns.
        foreach (var inner in scopes.OfType<Block>())
        {
            var isBeforeElse = statement is IfStatement { Else: { } otherwise } && inner.End <= otherwise.Start;
            Declare(inner, isBeforeElse ? Undeclared(statement, before: inner.End) : names, mayHoldVars: _vars[^1].Count > 0);
        }
        outer.UnionWith(KeepsItsNames(statement) ? names : names.Concat(Current));
        Pop();

        if (names.Count == 0)
            return statement;
        if (names.Find(name => _vars.Exists(outerVars => outerVars.Contains(name))) is { } hidden)
            compilation.WarnOfSharedFault(statement, $"declares '{hidden}' anew in this block, as its 'var' stands outside");
        if (statement is Assignment assignment && names is [var only] && CanDeclare(assignment, only))
            return Make.Declare(_keyword, assignment.Target, assignment.Value).At(statement);
        return Make.Statements(compilation.Comments.RepeatBefore(_anchors.Contains(statement.Start) ? -1 : statement.Start), Declare("let", names), statement);
    }

    /// <summary>
    /// The undeclared names that a statement assigns, outside the blocks inside it and up to a position. An assignment inside
    /// a value comes before the chain that the value ends, and those that lowering added come last.
    /// </summary>
    private List<string> Undeclared(Node statement, int before = int.MaxValue) => Undeclared(Search.All(statement, Assigns, OpensScope)
        .Where(node => node.End <= before)
        .OrderBy(node => node.End < 0 ? int.MaxValue : node.End)
        .ThenByDescending(node => ValueOfChain(node).Start));

    private static Node ValueOfChain(Node node)
    {
        while (node is Assignment assignment)
            node = assignment.Value;
        return node;
    }

    private static bool CanDeclare(Assignment assignment, string name) =>
        assignment is { Operator: "=", Target: not (ObjectPattern or ObjectLiteral) } && BoundNames.BindsOnlyVariables(assignment.Target)
        && BoundNames.Of(assignment) is [var only] && only.Name == name && (assignment.Value is not Assignment next || BoundNames.Of(next).Count == 0)
        && !Search.Any(assignment.Value, static node => node is ObjectPattern, static node => node is Block or ClassExpression);

    /// <summary><c>export a = 1</c> declares a new name, but only assigns and exports one that exists.</summary>
    private Node DeclareExport(Export export, Declaration declaration)
    {
        var names = declaration.Bindings.SelectMany(BoundNames.Of).ToList();
        if (!names.Exists(name => IsDeclared(name.Name)))
            return Declare(export);
        return new StatementList(
        [
            .. declaration.Bindings.Select(binding => Declare(new Assignment(binding.Target, "=", binding.Initializer ?? Make.Undefined()))),
            new ExportList(null) { Bindings = names.ConvertAll(name => new ModuleBinding(new Identifier(name.Name), null)) },
        ])
        { NeedsBraces = false }.At(export);
    }
}
