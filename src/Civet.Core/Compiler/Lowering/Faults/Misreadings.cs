using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Code that both compilers read as its author cannot have meant it. The parser speculates, so the warnings come from the tree.</summary>
internal static class Misreadings
{
    private const string EndsCallBeforePipe = "ends the call without parentheses before this index or JSX, as that holds a pipe";
    private const string HexAsZero = "reads a hexadecimal bound or step with the digit E as 0";

    [MethodImpl(Jit.Hot)]
    public static string? Of(SourceText source, Node node, List<Node> ancestors) => node switch
    {
        Field { Key: ComputedKey { Operand: ObjectLiteral { IsImplicit: true } } } when ancestors[^1] is ClassExpression =>
            "reads a class's index signature as a computed key",
        Link { Target: Pipeline { Steps: [.., var last] } } link when last.Body.IsWord("import") && link.LinkStart == last.End =>
            "imports the piped value, and applies these brackets to the result",
        Unary { Operator: "await", Operand: ArrayLiteral { Elements.Count: > 0 } } => "awaits this array and not its items",
        ArrayLiteral { Start: >= 0 } when ancestors[^1] is SwitchClause && source.Text[node.Start] == ':' => "puts this symbol in an array",
        SwitchClause { Tests: [Literal { Kind: LiteralKind.String } text, ..] } when source.Text[text.Start] is not ('"' or '\'') =>
            "reads this clause's value as a string, as a colon follows it",
        Binding { Target: Destructuring pattern } when ancestors[^1] is ForHead && RepeatedNames.IncludeNameOfSubpattern(pattern) =>
            "reads the name that this pattern repeats before it has a value",
        Field { IsCoffeeProperty: true, Value: { } value } when source.StartsLine(value.Start) && CallsAlignedLine(source, value) =>
            "takes the lines below this property's first line for arguments of a call",
        Field { Key: Literal { Kind: LiteralKind.Word } or Link } member when ancestors is [.., AmbientDeclaration, _] && member.Key.End == node.End =>
            "runs this property's name into its type",
        Unary { Operator: "await", Operand: Binary or Conditional } => "awaits only the first operand of the line below, as the file has CRLF line ends",
        Link { Target: Call { IsImplicit: true } call } link when link.LinkStart == call.End && source.Text[call.End] == '[' => EndsCallBeforePipe,
        Link { IsOptional: true, Target: Call { IsImplicit: true } call } when source.Text.AsSpan(call.End - 1) is ['?', '?', ..] =>
            "reads this '??' as a test for null and then '?.', as it has no spaces around it",
        JsxElement element when FollowsImplicitCall(source, element, ancestors[^1]) => EndsCallBeforePipe,
        Call { IsImplicit: true, Target: ObjectLiteral { IsImplicit: true } } when ancestors[^1] is AwaitMany or Unary { Operator: "await" } =>
            "calls the first of these lines with the others",
        Call { Target: Identifier { Name: "declare" }, Arguments: [Call { IsImplicit: true, Target: Identifier { Name: "module" } }] } =>
            "reads 'declare module' as two calls, as the name is not in quotes",
        Binding { BindsKey: true, Key: ComputedKey } => "emits invalid code for a '^' after a computed key, which has no name to bind",
        Link { DotStart: > 0 } link when source.Text[link.DotStart - 1] == '/' => "emits invalid code for a comment inside '?.'",
        Binding { BindsKeyword: true, Key: Identifier key } when ancestors.LeadIntoMatch() => $"binds '_{key.Name}' here, but reads '{key.Name}'",
        Interval range when HasHexBoundWithE(range) => HexAsZero,
        ForHead head when Constants.IsHexWithE(head.Step) || (head.Sources[0] is Interval range && HasHexBoundWithE(range)) => HexAsZero,
        OperatorSection { Left: null, Operator.Text: "<", Right: Binary { Operators: [{ Text: ">" }], Operands: [_, Parenthesized { Operand: Function }] } } =>
            "reads the '<' that opens these parentheses as an operator section",
        TupleElement { IsOptional: true, Name: null } element when LosesSuffix(source, element) =>
            "leaves the brackets or index beside '?' out of this element",
        Labeled labeled when TakesDedentedStatement(source, labeled) =>
            "takes this symbol for a label of the next statement, and moves that into its block",
        Binding { Key: not null, BindsKey: false, Target: NamedPattern named } when ancestors.LeadIntoMatch() => named.Pattern switch
        {
            Literal { Text: "undefined" } => "declares a variable named 'undefined'",
            PinPattern { Operand: Identifier } => "declares the pinned variable anew",
            Destructuring { Parts.Count: 0 } => "also takes apart a variable named after this key",
            _ => null,
        },
        _ => null,
    };

    public static bool TakesDedentedStatement(SourceText source, Labeled labeled) =>
        labeled.Body.Start >= 0 && source.IndentationOfLine(labeled.Body.Start) < source.IndentationOfLine(labeled.Start);

    private static bool HasHexBoundWithE(Interval range) =>
        (Constants.IsHexWithE(range.From) || Constants.IsHexWithE(range.To))
        && Constants.Number(range.From) is not null && Constants.Number(range.To) is not null;

    private static bool LosesSuffix(SourceText source, TupleElement element)
    {
        var type = element.Operand is Parenthesized { Start: < 0, Operand: CompositeType orNull } ? orNull.Members[0] : element.Operand;
        return type.End >= 0 && source.Text.AsSpan(type.End, element.End - type.End).IndexOfAny('[', '.') >= 0;
    }

    private static bool CallsAlignedLine(SourceText source, Node value) =>
        Search.Any(value, node => node is Call { IsImplicit: true, Arguments: [{ Start: >= 0 and var start }, ..] }
            && source.StartsLine(start) && source.IndentationOfLine(start) == source.IndentationOfLine(value.Start));

    private static bool FollowsImplicitCall(SourceText source, JsxElement element, Node parent) =>
        ((parent as Call)?.Arguments ?? (parent as Sequence)?.Items ?? (parent as ArrayLiteral)?.Elements) is { } items
        && !source.StartsLine(element.Start) && items.ElementAtOrDefault(items.IndexOf(element) - 1) is Call { IsImplicit: true }
        && Search.Any(element, static node => node is Pipeline);
}
