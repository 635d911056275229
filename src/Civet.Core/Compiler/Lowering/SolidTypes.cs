using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Casts JSX to what Solid makes of it: DOM nodes on the client, strings on the server.</summary>
internal static class SolidTypes
{
    public static Node Cast(Compilation compilation, JsxElement element) =>
        Make.Parens(new Cast(new Cast(element, "as", Make.Word("any")), "as", TypeOf(compilation, element, element.End))).At(element);

    private static Node TypeOf(Compilation compilation, JsxElement element, int end)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (element.Name.Length == 0)
            return TypeOfFragment(compilation, element);
        var language = compilation.Language;
        if (language.Server && !language.Client)
            return Make.Word("string");
        var node = char.IsLower(element.Name[0])
            ? new Instantiation(compilation.Helpers.Use("IntrinsicElements", end), [Make.String(element.Name)])
            : new Instantiation(Make.Word("ReturnType"), [TypeQueries.Of(Make.Word(element.Name))]);
        return language.Server ? Make.Union(Make.Word("string"), node) : node;
    }

    /// <summary>A fragment inside another gives its own children to that one.</summary>
    private static List<Node> ChildrenOf(JsxElement fragment)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return [.. fragment.Children!.SelectMany(child => child is JsxElement { Name: "" } inner ? ChildrenOf(inner) : [child])];
    }

    private static Node TypeOfFragment(Compilation compilation, JsxElement fragment)
    {
        List<Node> types = [];
        foreach (var child in ChildrenOf(fragment))
        {
            var type = child switch
            {
                JsxText { IsComment: false, Text: var text } when !string.IsNullOrWhiteSpace(text) || !text.Contains('\n') => Make.Word("string"),
                JsxElement element => TypeOf(compilation, element, fragment.End),
                JsxCode { Value: { } value } when compilation.Source.Text[child.End - 1] == '}' => TypeQueries.Accepts(value) ? TypeQueries.Of(value) : Make.Word("any"),
                _ => null,
            };
            if (type is not null && !(type.IsWord("string") && types.LastOrDefault().IsWord("string")))
                types.Add(type);
        }
        return types is [var only] ? only : new TupleType(types);
    }
}
