using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The <see cref="ReferenceFaults"/> in patterns.</summary>
internal static class PatternFaults
{
    public static string? Of(Language language, Node node, List<Node> ancestors) => node switch
    {
        ThisPattern { Name.Name: var name }
            when ancestors is [.., ObjectPattern, Binding { Key: null }] && Parsing.Characters.IsReservedInJavaScript(name) =>
            $"reads the property '_{name}' here",
        Binding { BindsKey: true, Key: Identifier { Name: "of" } } when language.CoffeeOf && ancestors.LeadIntoMatch() => "binds '_of' here, but reads 'of'",
        ThisPattern when IsInSubpatternOrVar(node, ancestors) || IsInAssignedLoopVariable(node, ancestors) => "never assigns this property",
        ArrayPattern array when AfterRest(array.Parts).Any() && IsInSubpatternOrVar(node, ancestors) =>
            "never binds the elements after this pattern's '...'",
        NamedPattern or Binding { BindsKey: true } when FollowsRest(node, ancestors) => "never takes this value apart, as it follows '...'",
        Binding { Key: not null, Target: NamedPattern { Pattern: Literal { Text: "undefined" } } } => "declares a variable named 'undefined'",
        ArrayPattern array when HasTypeAfterTest(array) && ancestors.LeadIntoMatch() =>
            "leaves the elements that only test out of this pattern's type",
        Binding { Key: not null, Target: NamedPattern { Pattern: Destructuring { Parts.Count: 0 } } } when ancestors.LeadIntoMatch() =>
            "also takes apart a variable named after this key",
        Binding { Key: not null, Target: NamedPattern { Pattern: PinPattern { Operand: Identifier } } } when ancestors.LeadIntoMatch() =>
            "declares the pinned variable anew",
        Binding { Key: ComputedKey, Target: NamedPattern } => "takes the computed key apart as well as its value",
        Binding variable when language.CoffeeForLoops && ancestors[^1] is ForHead head && KeepsTypeInPlace(variable, head) =>
            "leaves this type where TypeScript allows none",
        Binding { Target: Destructuring pattern } when ancestors[^1] is ForHead && RepeatsNameWithSubpattern(pattern) =>
            "renames only some uses of the name that this pattern repeats",
        NamedPattern or Binding { BindsKey: true } when IsInAssignedLoopVariable(node, ancestors) => "never takes this part of a loop's variable apart",
        ArrayPattern array when AfterRest(array.Parts).Any() && IsInAssignedLoopVariable(node, ancestors) =>
            "never assigns the elements after this pattern's '...'",
        NamedPattern or Binding { BindsKey: true } when IsDeclaredByOption(language, node, ancestors) => "does not declare this name",
        _ => null,
    };

    private static bool IsDeclaredByOption(Language language, Node node, List<Node> ancestors) => PatternsAround(node, ancestors).Last().Holder switch
    {
        Assignment => language.DeclaresAssignedNames,
        Declaration declaration => language.Repl && declaration == ancestors[1],
        _ => false,
    };

    private static bool KeepsTypeInPlace(Binding variable, ForHead head) =>
        (variable.Type is not null || PatternTypes.HasAnnotation(variable.Target)) && (variable.Modifiers is null || head.Word != "in");

    private static bool HasTypeAfterTest(ArrayPattern array) =>
        array.Parts.FindIndex(static part => part.Target is Literal or PinPattern) is >= 0 and var test
        && array.Parts.FindLastIndex(static part => part.Type is not null || part.Target is NamedPattern { Pattern: PinPattern }) > test;

    /// <summary>The parts of the pattern that a node stands in, innermost first, each with what holds it.</summary>
    private static IEnumerable<(Node Part, Node Holder)> PatternsAround(Node node, List<Node> ancestors)
    {
        for (var i = ancestors.Count - 1; i >= 0 && node is Binding or Destructuring or NamedPattern or ThisPattern; node = ancestors[i--])
            yield return (node, ancestors[i]);
    }

    private static bool IsInSubpatternOrVar(Node node, List<Node> ancestors) => PatternsAround(node, ancestors).Any(step =>
        step.Holder is Binding { BindsKey: true } or Declaration { Keyword: "var" } || (step.Holder as NamedPattern)?.Pattern == step.Part);

    private static bool RepeatsNameWithSubpattern(Destructuring pattern) =>
        Search.Any(pattern, static node => node is NamedPattern or Binding { BindsKey: true })
        && BoundNames.Of(pattern).GroupBy(name => name.Name).Any(same => same.Count() > 1);

    private static bool IsInAssignedLoopVariable(Node node, List<Node> ancestors) =>
        PatternsAround(node, ancestors).Last() is (Binding { Modifiers: null }, ForHead);

    private static bool FollowsRest(Node node, List<Node> ancestors) => PatternsAround(node, ancestors).Any(step =>
        AfterRest((step.Holder as ArrayPattern)?.Parts ?? (step.Holder as Signature)?.Parameters ?? []).Contains(step.Part));

    private static IEnumerable<Binding> AfterRest(List<Binding> parts) => parts.SkipWhile(part => !part.IsRest).Skip(1);
}
