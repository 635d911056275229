using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Declares the variables of a pattern that has matched. A name that it binds twice gets an array of both values.</summary>
internal sealed class PatternBindings
{
    private readonly Dictionary<string, List<Node>> _repeated = [];

    /// <summary>These are taken apart after the pattern that holds them, so their values come later in the arrays.</summary>
    private readonly Queue<NamedPattern> _subpatterns = [];

    /// <summary>In a loop's <c>{a^: …}</c>, the reference gathers a new variable for a repeated <c>a</c>, but still binds the old one.</summary>
    private bool _keepsBoundKeys;

    public static List<Node> Declare(string keyword, Node pattern, Node subject, Node? type = null, bool keepsBoundKeys = false)
    {
        if (OnlyTests(pattern) || pattern is Destructuring { Parts.Count: 0 })
            return [];

        var bindings = new PatternBindings { _keepsBoundKeys = keepsBoundKeys };
        foreach (var names in RepeatedNames.Of(pattern))
            bindings._repeated[names.Key] = [];
        type ??= pattern is NamedPattern { Pattern: PinPattern } ? PatternTypes.Of(pattern, typesPins: true) : null;
        var binding = Make.Bind(bindings.WithoutTests(pattern)!, subject, type);
        bindings._keepsBoundKeys = false;
        while (bindings._subpatterns.Count > 0 && bindings._subpatterns.Dequeue() is var named)
            named.Pattern = bindings.WithoutTests(named.Pattern)!;
        return
        [
            new Declaration(keyword, [binding]) { IsFromMatch = true },
            .. bindings._repeated.Where(values => !Parsing.Characters.IsReservedInJavaScript(values.Key))
                .Select(values => Make.Declare("const", new Identifier(values.Key), new ArrayLiteral(values.Value))),
        ];
    }

    /// <summary>A loop's pattern with a variable of its own for each repeat of a name, and the arrays that gather them.</summary>
    public static (Node Pattern, List<Binding> Gathered) WithoutRepeats(Node pattern)
    {
        var named = pattern as NamedPattern;
        if ((named?.Pattern ?? pattern) is not Destructuring parts || RepeatedNames.AreOnlyThoseOfSubpatterns(parts))
            return (pattern, []);
        if (Declare("const", parts, parts, keepsBoundKeys: named is null) is not { Count: > 1 } declarations)
            return (pattern, []);
        var bindings = declarations.ConvertAll(declaration => ((Declaration)declaration).Bindings[0]);
        var renamed = bindings[0].Target;
        return (named is null ? renamed : new NamedPattern(named.Name, renamed), [.. bindings.Skip(1)]);
    }

    private static bool OnlyTests(Node pattern) => pattern is Literal or PinPattern or ConditionPattern;

    /// <summary>The pattern less the parts that only test, or null if it is such a part.</summary>
    private Node? WithoutTests(Node pattern)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (pattern)
        {
            case var _ when OnlyTests(pattern):
                return null;
            case Identifier name:
                return Variable(name);
            case NamedPattern named:
                var variable = WithoutTests(named.Name)!;
                if (OnlyTests(named.Pattern))
                    return variable;
                var source = named.Name is Identifier own && !Parsing.Characters.IsReservedInJavaScript(own.Name) ? own : null;
                var pruned = new NamedPattern(variable, named.Pattern) { Source = source }.At(named);
                _subpatterns.Enqueue(pruned);
                return pruned;
            case ArrayPattern array:
                return ElementsWithoutTests(array);
            case ObjectPattern properties:
                return new ObjectPattern([.. properties.Parts.Select(PropertyWithoutTests).OfType<Binding>()]);
            default:
                return pattern;
        }
    }

    private Node Variable(Identifier name)
    {
        if (!_repeated.TryGetValue(name.Name, out var values))
            return Parsing.Characters.IsReservedInJavaScript(name.Name) ? Temp.Like(name.Name) : name;
        values.Add(Temp.Like(name.Name));
        return values[^1];
    }

    private ArrayPattern ElementsWithoutTests(ArrayPattern array)
    {
        var parts = array.Parts.ConvertAll(part => With(part, WithoutTests(part.Target) ?? new Hole()));
        var rest = parts.FindIndex(part => part.IsRest);
        var pruned = new ArrayPattern(parts) { SplicedCount = rest < 0 ? null : parts.Count - rest - 1 };
        // A last element that only tests leaves no hole.
        var last = parts.Count - 1;
        if (last >= 0 && !array.EndsWithComma && parts[last] is { Target: Hole, IsRest: false } && array.Parts[last].Target is not Hole)
            parts.RemoveAt(last);
        return pruned;
    }

    private Binding? PropertyWithoutTests(Binding part)
    {
        if (part is { BindsKey: true, Key: ComputedKey })
            return part;
        var key = part.Key ?? (part.IsRest || part.Target is ThisPattern ? null : PatternValues.ImpliedKey(part.Target));
        var target = WithoutTests(part is { BindsKey: true, Key: Identifier bound } ? new NamedPattern(bound, part.Target).At(part) : part.Target);
        if (target is null)
            return null;
        if (_keepsBoundKeys && part is { BindsKey: true, Key: Identifier kept } && target is NamedPattern { Source: not null } renamed)
            renamed.Name = kept;
        else if (part is { BindsKeyword: true, Key: Identifier keyword } && target is NamedPattern { Name: Identifier } misnamed)
            misnamed.Name = new Temp("_" + keyword.Name);
        else if (part is { Key: not null, BindsKey: false, Target: NamedPattern written })
            target = WithStrayTarget(target, written.Pattern, part.Key);
        var pruned = With(part, target);
        var isShorthand = key is Identifier && (target is NamedPattern named ? named.Name : target) == key;
        (pruned.Key, pruned.BindsKey) = (isShorthand ? null : key is Identifier name ? Make.Key(name) : key, false);
        return pruned;
    }

    /// <summary>In the match <c>{key: name^pattern}</c>, the reference declares the pattern unpruned, and takes the key apart with it too.</summary>
    private static Node WithStrayTarget(Node target, Node pattern, Node key) => pattern switch
    {
        Literal { Text: "undefined" } => new NamedPattern(target, Make.Word("undefined")).At(pattern),
        PinPattern { Operand: Identifier pinned } => new NamedPattern(target, new Identifier(pinned.Name)).At(pattern),
        Destructuring { Parts.Count: 0 } when key is Identifier name && !Parsing.Characters.IsReservedInJavaScript(name.Name) =>
            new NamedPattern(target, pattern) { Source = key }.At(pattern),
        Destructuring { Parts.Count: 0 } when key is ComputedKey computed =>
            new NamedPattern(target, pattern) { Source = new ArrayLiteral([computed.Operand]) }.At(pattern),
        _ => target,
    };

    private static Binding With(Binding part, Node target)
    {
        var copy = part.Copy();
        copy.Target = target;
        // A name for a pinned value has that value's type.
        if ((part.BindsKey ? part.Target : (part.Target as NamedPattern)?.Pattern as PinPattern) is { } named)
            copy.Type ??= PatternTypes.Of(named, typesPins: true);
        return copy;
    }
}
