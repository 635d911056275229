using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Warns of code that compiles but almost surely does not mean what its author thinks.</summary>
internal sealed class Traps(Compilation compilation) : Rewriter
{
    private readonly List<Identifier> _arrowCallees = [];
    private readonly List<Node> _ancestors = [];
    private readonly List<TryStatement> _triesWithElse = [];
    private readonly LingeringFaults _lingering = new(compilation.Source);
    private bool _isAmbient;

    /// <summary>This walk comes first, so it also tells which rare constructs need their pass.</summary>
    public bool HasSeenPlaceholder { get; private set; }

    public bool HasSeenPipeline { get; private set; }

    public void Check(Block program)
    {
        foreach (var statement in program.Statements)
        {
            if (statement is Literal { Kind: LiteralKind.String } text && text.KeyName()!.StartsWith("civet ", StringComparison.Ordinal))
                compilation.Warn(text.Start, text.End, CompilerCodes.UnknownDirective, "This directive has no effect. Put it on the file's first line, with nothing in it but options.");
        }
        Enter(program);
        if (_triesWithElse.Count > 0)
            CheckTriesWithElse(program);
        if (_arrowCallees.Count > 0)
            CheckArrowCallees(program);
    }

    /// <summary>The reference's <c>catch</c> always clears a flag named <c>ok</c>, also when that name was taken and the flag has another.</summary>
    private void CheckTriesWithElse(Block program)
    {
        var isNameTaken = Search.Any(program, static node => node is Identifier { Name: "ok" });
        foreach (var attempt in _triesWithElse.Skip(isNameTaken ? 0 : 1))
            compilation.WarnOfSharedFault(attempt, "runs the 'else' of this 'try' even after an error");
    }

    private void CheckArrowCallees(Block program)
    {
        // Scopes are ignored: a name that is declared anywhere may well be a function.
        var declarers = Search.All(program, static node => node is not (Identifier or Literal or Link));
        var declared = new HashSet<string>(declarers.SelectMany(NamesDeclaredBy).OfType<Identifier>().Select(name => name.Name));
        foreach (var name in _arrowCallees.Where(name => !declared.Contains(name.Name)))
            compilation.Warn(name.Start, name.End, CompilerCodes.ArrowWithoutParentheses, $"'{name.Name} => …' calls '{name.Name}', which is not declared. For a parameter, write '({name.Name}) => …'.");
    }

    private static IEnumerable<Node?> NamesDeclaredBy(Node node) => node switch
    {
        Binding binding => [binding.Target, binding.BindsKey ? binding.Key : null],
        NamedPattern named => [named.Name],
        Assignment assignment => [assignment.Target],
        Function function => [function.Name],
        ClassExpression definition => [definition.Name],
        ModuleBinding binding => [binding.Alias ?? binding.Name],
        Import import => [import.Default, import.Namespace],
        _ => [],
    };

    [MethodImpl(Jit.Hot)]
    protected override Node Rewrite(Node node)
    {
        if (node is Identifier or Literal)
            return node;
        HasSeenPlaceholder |= node is Placeholder;
        HasSeenPipeline |= node is Pipeline;
        if (!compilation.Comments.IsEmpty)
            LostComments.Drop(compilation, node, _ancestors);
        if (_lingering.Of(node, _ancestors) is { } refusal)
            compilation.Error(node, CompilerCodes.UnexpectedText, refusal);
        if (ReferenceFaults.Of(compilation, node, _ancestors) is { } fault)
            compilation.WarnOfReferenceFault(node, fault);
        if (Misreadings.Of(compilation.Source, node, _ancestors) is { } misreading)
            compilation.WarnOfSharedFault(node, misreading);
        if (node is Call { IsImplicit: true, Target: Identifier callee, Arguments: [Function arrow, ..] } && LooksLikeParameter(callee, arrow))
            _arrowCallees.Add(callee);
        ObjectLayouts.Check(compilation, node);
        if (node is NamespaceDeclaration { Body: { } body } && compilation.Options.Js && !_isAmbient && HasValues(body))
            compilation.Warn(node.Start, node.Start + "namespace".Length, CompilerCodes.NamespaceDropped, "JavaScript output leaves out this namespace and the values in it. Compile to TypeScript instead.");

        if (node is KeywordStatement { Operand.Start: >= 0 } keyword)
            keyword.LosesSpace = KeywordGaps.LosesSpace(compilation.Source, keyword.Operand) || keyword.Operand.Start == keyword.Start + keyword.Keyword.Length;
        if (node is TryStatement { Else: not null } attempt)
            _triesWithElse.Add(attempt);
        var wasAmbient = _isAmbient;
        _isAmbient |= node is AmbientDeclaration or NamespaceDeclaration;
        _ancestors.Add(node);
        Descend(node);
        _ancestors.RemoveAt(_ancestors.Count - 1);
        _isAmbient = wasAmbient;
        return node;
    }

    /// <summary>Whether <c>name =&gt; body</c> uses the name in its body, as JavaScript's arrow would.</summary>
    private static bool LooksLikeParameter(Identifier name, Function arrow) =>
        arrow is { Form: FunctionForm.Arrow, Signature.Start: < 0, IsAsync: false } && Search.Any(arrow.Body, used => used.IsWord(name.Name));

    private static bool HasValues(Block body) => body.Statements.Exists(statement => ((statement as Export)?.Value ?? statement) switch
    {
        NamespaceDeclaration inner => inner.Body is not null && HasValues(inner.Body),
        var other => other is EnumDeclaration or not (TypeDeclaration or EmptyStatement or ModuleClause),
    });
}
