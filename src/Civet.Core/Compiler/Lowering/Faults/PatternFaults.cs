using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The <see cref="ReferenceFaults"/> in patterns.</summary>
internal static class PatternFaults
{
    [MethodImpl(Jit.Hot)]
    public static string? Of(Language language, Node node, List<Node> ancestors) => node switch
    {
        ArrayPattern array when HasTypeAfterTest(array) && ancestors.LeadIntoMatch() =>
            "leaves the elements that only test out of this pattern's type",
        Binding variable when language.CoffeeForLoops && ancestors[^1] is ForHead head && KeepsTypeInPlace(variable, head) =>
            "leaves this type where TypeScript allows none",
        NamedPattern or Binding { BindsKey: true } when language.Repl && ancestors[1] is Declaration && ancestors[ancestors.IndexOfPatternHolder()] == ancestors[1] =>
            "does not declare this name",
        _ => null,
    };

    private static bool KeepsTypeInPlace(Binding variable, ForHead head) =>
        (variable.Type is not null || PatternTypes.HasAnnotation(variable.Target)) && (variable.Modifiers is null || head.Word != "in");

    private static bool HasTypeAfterTest(ArrayPattern array) =>
        array.Parts.FindIndex(static part => part.Target is Literal or PinPattern) is >= 0 and var test
        && array.Parts.FindLastIndex(static part => part.Type is not null || part.Target is NamedPattern { Pattern: PinPattern }) > test;
}
