using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The conditions under which a value matches a pattern.</summary>
internal sealed class PatternTests(Compilation compilation, HelperPhase phase)
{
    /// <summary>Whether any of the patterns matches. The subject must be simple.</summary>
    public Node Any(List<Node> patterns, Node subject) => Make.Join("||", patterns.ConvertAll(pattern =>
        Of(pattern, subject) is { Count: > 0 } conditions ? Make.Join("&&", conditions) : Make.Boolean(true)));

    public List<Node> Of(Node pattern, Node subject, bool isKnownNotNull = false)
    {
        List<Node> conditions = [];
        Add(conditions, pattern, subject, isKnownNotNull);
        return conditions;
    }

    private void Add(List<Node> conditions, Node pattern, Node subject, bool isKnownNotNull = false)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (pattern)
        {
            case Literal { Kind: LiteralKind.Regex }:
                conditions.Add(HasType(subject, "string"));
                conditions.Add(Make.Call(pattern, "test", subject));
                break;
            case Literal or PinPattern:
                conditions.Add(Make.Binary(subject, "===", (pattern as PinPattern)?.Operand ?? pattern));
                break;
            case ConditionPattern condition:
                conditions.Add(Substitution.Apply(condition.Operand, condition.Subject, subject));
                break;
            case NamedPattern named:
                Add(conditions, named.Pattern, subject, isKnownNotNull);
                break;
            case ArrayPattern array:
                AddElements(conditions, array, subject);
                break;
            case ObjectPattern properties:
                conditions.Add(HasType(subject, "object"));
                if (!isKnownNotNull)
                    conditions.Add(Make.NotNull(subject));
                properties.Parts.ForEach(part => AddProperty(conditions, part, subject));
                break;
        }
    }

    private static Binary HasType(Node subject, string type) =>
        Make.Binary(new Unary("typeof", subject), "===", new Literal(LiteralKind.String, $"'{type}'"));

    private void AddElements(List<Node> conditions, ArrayPattern array, Node subject)
    {
        var count = array.Parts.Count;
        var rest = array.Parts.FindIndex(part => part.IsRest);
        var length = Make.Member(subject, "length");
        conditions.Add(Make.Call(Make.Word("Array"), "isArray", subject));
        conditions.Add(rest < 0
            ? Make.Call(compilation.Helpers.Use("len", array.Start, phase), subject, Make.Number(count))
            : Make.Binary(length, ">=", Make.Number(count - 1)));
        for (var i = 0; i < count; i++)
        {
            Node index = rest >= 0 && i > rest ? Make.Binary(length, "-", Make.Number(count - i)) : Make.Number(i);
            if (i != rest)
                Add(conditions, array.Parts[i].Target, new IndexAccess(subject, index));
        }
    }

    private void AddProperty(List<Node> conditions, Binding part, Node subject)
    {
        if (part.IsRest || (part.Key is null && part.Target is ThisPattern))
            return;
        var key = part.Key ?? PatternValues.ImpliedKey(part.Target)!;
        if (!part.IsOptional)
            conditions.Add(Make.Binary(KeyAsValue(key), "in", subject));
        Add(conditions, part.Target, Make.Access(subject, key));
    }

    private static Node KeyAsValue(Node key) =>
        key is Identifier name ? Make.String(name.Unescaped ?? name.Name).At(key) : (key as ComputedKey)?.Operand ?? key;
}
