using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The names that a pattern binds more than once.</summary>
internal static class RepeatedNames
{
    public static List<IGrouping<string, Identifier>> Of(Node pattern) => [.. KeptNames(pattern).GroupBy(name => name.Name).Where(same => same.Count() > 1)];

    /// <summary>In a loop, the reference renames nothing in <c>[a^{a}]</c>, so the second <c>a</c> hides the first.</summary>
    public static bool AreOnlyThoseOfSubpatterns(Destructuring pattern) =>
        Of(pattern) is { Count: > 0 } repeats
        && repeats.TrueForAll(same => same.ToList() is [var outer, var inner] && Search.Any(pattern, node => node switch
        {
            NamedPattern named => named.Name == outer && BoundNames.Of(named.Pattern).Contains(inner),
            _ => node is Binding { BindsKey: true } part && part.Key == outer && part.Target == inner,
        }));

    /// <summary>Whether a name that the pattern repeats is also taken apart, which in a loop reads it before it has a value.</summary>
    public static bool IncludeNameOfSubpattern(Destructuring pattern) =>
        Search.All(pattern, static node => node is NamedPattern or Binding { BindsKey: true })
            .Select(node => (node as NamedPattern)?.Name ?? ((Binding)node).Key)
            .Any(own => own is Identifier name && KeptNames(pattern).Count(other => other.Name == name.Name) > 1);

    /// <summary>The names of a pattern, less those in the parts that <see cref="Destructurer"/> loses.</summary>
    private static IEnumerable<Identifier> KeptNames(Node pattern, bool isInSubpattern = false, bool followsRest = false)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (pattern is NamedPattern named)
            return [.. BoundNames.Of(named.Name), .. followsRest ? [] : KeptNames(named.Pattern, isInSubpattern: true)];
        if (pattern is not Destructuring { Parts: var parts })
            return BoundNames.Of(pattern);
        var end = pattern is ArrayPattern && parts.FindIndex(static part => part.IsRest) is >= 0 and var rest ? rest + 1 : parts.Count;
        return [.. parts.Take(isInSubpattern ? end : parts.Count).SelectMany((part, i) =>
            KeptNames(part.BindsKey ? new NamedPattern(part.Key!, part.Target) : part.Target, isInSubpattern, followsRest || i >= end))];
    }
}
