using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// The `operator` declaration, which turns a function into a binary operator for the rest of the file.
internal sealed partial class Parser
{
    private sealed record OperatorBehavior(double? Precedence = null, Associativity? Associativity = null);

    private void DeclareConfiguredOperators()
    {
        foreach (var configured in _language.Operators)
        {
            var parser = new Parser(new Compilation(new SourceText(configured.Value, null), new CompileOptions()));
            foreach (var known in _customOperators)
                parser._customOperators.Add(known.Key, known.Value);
            var behavior = parser.ParseOperatorBehavior();
            if (parser.SkipSpace(parser._pos) < configured.Value.Length)
                compilation.Error(0, 0, CompilerCodes.InvalidOption, $"The option 'operators' gives '{configured.Key}' the behaviour '{configured.Value}'. Write, for example, 'right' or 'looser (*)'.");
            DeclareOperator(configured.Key, behavior);
        }
    }

    private void DeclareOperator(string name, OperatorBehavior? behavior)
    {
        var known = _customOperators.TryGetValue(name, out var declared) ? declared : new Operator(name, Precedences.Custom, OperatorForm.Custom);
        // A second declaration adds to the first: an operator stays relational, and keeps a precedence that it was given.
        var isNewlyRelational = behavior?.Associativity == Associativity.Relational && known.Precedence == Precedences.Custom;
        _customOperators[name] = known with
        {
            Precedence = behavior?.Precedence ?? (isNewlyRelational ? Precedences.Relational : known.Precedence),
            Associativity = known.IsComparison ? known.Associativity : behavior?.Associativity ?? known.Associativity,
        };
    }

    /// <summary>A precedence, an associativity, or both in either order.</summary>
    private OperatorBehavior? ParseOperatorBehavior()
    {
        var associativity = ParseAssociativity();
        var precedence = ParsePrecedence();
        associativity ??= ParseAssociativity();
        return precedence is null && associativity is null ? null : new OperatorBehavior(precedence, associativity);
    }

    private Associativity? ParseAssociativity() =>
        EatWord("left") ? Associativity.Left
        : EatWord("right") ? Associativity.Right
        : EatWord("non") ? Associativity.None
        : EatWord("relational") ? Associativity.Relational
        : EatWord("arguments") ? Associativity.Arguments
        : null;

    private double? ParsePrecedence()
    {
        var start = _pos;
        if ((EatWord("tighter") ? Precedences.Step : EatWord("looser") ? -Precedences.Step : EatWord("same") ? 0 : (double?)null) is not { } step)
            return null;
        var isEnclosed = Eat('(');
        var p = SkipSpace(_pos);
        if (ScanOperator(p) is { } model && (!isEnclosed || Eat(')')))
            return model.Precedence + step;
        if (ParseNameAt(p) is not { } unknown)
        {
            _pos = start;
            return null;
        }
        compilation.Error(unknown, CompilerCodes.InvalidOperator, $"'{unknown.Name}' is not an operator, so it has no precedence. Declare it first.");
        return Precedences.Custom;
    }

    /// <summary><c>operator</c> before a function, a declaration or a list of names.</summary>
    private Node? ParseOperatorDeclaration(int p)
    {
        var start = _pos;
        var isAsync = EatWordAt(p, "async");
        if (!EatWord("operator"))
            return Backtrack(start);

        var afterKeyword = _pos;
        var behavior = ParseOperatorBehavior();
        if (!isAsync && SkipSpace(_pos) > _pos && ParseDeclaration() is Declaration declaration)
        {
            foreach (var name in declaration.Bindings.SelectMany(BoundNames.Of))
                DeclareOperator(name.Name, behavior);
            return Finish(new Declaration(declaration.Keyword, declaration.Bindings), p);
        }

        _pos = afterKeyword;
        EatWord("function");
        var isGenerator = Eat('*');
        for (var isFirst = true; ParseIdentifier() is { } name; isFirst = false)
        {
            // An operator is not yet one in its own body.
            behavior = ParseOperatorBehavior();
            var behaviorEnd = _pos;
            var function = isFirst && At(SkipSpace(_pos)) is '(' or '<' ? ParseFunctionRest(FunctionForm.Keyword, isAsync, isGenerator) : null;
            DeclareOperator(name.Name, behavior);
            compilation.Comments.Drop(name.End, behaviorEnd);
            if (function is not null)
            {
                function.Name = name;
                return Finish(function, p);
            }
            if (!EatAt(SkipSpace(_pos), ','))
            {
                compilation.Comments.Drop(p, _pos);
                return Finish(new EmptyStatement(), p);
            }
        }
        return Backtrack(start);
    }
}
