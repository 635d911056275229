using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>
/// Recognizes the code from which the reference compiler loses a part without a word. We compile it as it is written,
/// and warn, because the user's editor sees another program. <c>docs/compatibility.md</c> lists each kind.
/// </summary>
internal static class ReferenceFaults
{
    private const string NegatesIndex = "negates the index that 'in' finds, not the test, so the condition never changes";

    /// <summary>What the reference does wrong with a node of the tree as written, or null.</summary>
    /// <param name="compilation">The file being compiled.</param>
    /// <param name="node">The node.</param>
    /// <param name="ancestors">The nodes around it, outermost first.</param>
    public static string? Of(Compilation compilation, Node node, List<Node> ancestors) =>
        OfPattern(compilation.Language, node, ancestors) ?? OfOperator(compilation.Source, node, ancestors)
        ?? OfStatement(compilation.Source, node, ancestors) ?? OfMemberOrType(compilation.Language, compilation.Source, node, ancestors);

    private static string? OfPattern(Language language, Node node, List<Node> ancestors) => node switch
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
        Binding variable when language.CoffeeForLoops && ancestors[^1] is ForHead && (variable.Type is not null || PatternTypes.HasAnnotation(variable.Target))
            && (variable.Modifiers is null || ancestors[^1] is not ForHead { Word: "in" }) => "leaves this type where TypeScript allows none",
        Binding { Target: Destructuring pattern } when ancestors[^1] is ForHead && RepeatsNameWithSubpattern(pattern) =>
            "renames only some uses of the name that this pattern repeats",
        NamedPattern or Binding { BindsKey: true } when IsInAssignedLoopVariable(node, ancestors) => "never takes this part of a loop's variable apart",
        ArrayPattern array when AfterRest(array.Parts).Any() && IsInAssignedLoopVariable(node, ancestors) => "never assigns the elements after this pattern's '...'",
        NamedPattern or Binding { BindsKey: true } when language.DeclaresAssignedNames && PatternsAround(node, ancestors).Last().Holder is Assignment =>
            "does not declare this name",
        _ => null,
    };

    private static string? OfOperator(SourceText source, Node node, List<Node> ancestors) => node switch
    {
        Binary binary when OpensDeeperLineWithAmpersand(source, binary) && !IsInHeader(ancestors) =>
            "reads a '&' that starts a deeper line as a placeholder, in an argument of the line above",
        AwaitMany many => OfAwait(many, ancestors),
        Unary { Operator: "await", Operand: Unary { Operator: "void" or "typeof" or "delete" } } => "runs 'await' and the next word together",
        Unary { Operator: "await", Operand: Parenthesized { Start: < 0, Operand: (Binary or Conditional) and var below } }
            when source.Text.AsSpan(node.Start, below.Start - node.Start).IndexOf('\r') >= 0 => "awaits only the first operand of the line below, as the file has CRLF line ends",
        Pipeline when IsInBracketsOfImplicitCall(node, ancestors) => "ends the call without parentheses before the index or JSX that holds this pipe",
        PipeStep { Body: Link body } when body.ChainHead().IsWord("import") => "imports the piped value, and calls the result",
        Assignment or Update when FollowsKeyword(ancestors) && IsOptionalChain((node as Update)?.Operand ?? ((Assignment)node).Target) =>
            "runs this change of an optional chain into the keyword before it",
        Update { Operand: Parenthesized { Operand: Assignment { Target: Link { IsOptional: true } link } } } when !link.Target.IsSimple() =>
            "tests this object for null before it has evaluated it",
        Assignment { Function: not null } when ancestors[^1] is Assignment outer && outer.Value == node =>
            "leaves out this operator, as it is not the first of its chain",
        Assignment { Function.Form: OperatorForm.Method } when FollowsKeyword(ancestors) => "runs the keyword before '++=' into the name of a helper",
        Link { Target: Call call } link when UsesTargetTwice(link) && call.Arguments.Exists(static part => part is Placeholder { IsPartial: true }) =>
            "applies this access to the function that '.' makes, not to its result",
        Interval or ForHead when ((node as ForHead)?.Sources[0] ?? node) is Interval range && (IsHexWithE(range.From) || IsHexWithE(range.To)) =>
            "reads a hexadecimal bound with the digit E as 0",
        ArrayLiteral { Start: >= 0, Elements: [var first, .., var last] } list
            when source.Text[list.Start] is '.' or '•' && source.SpansLines(first.End, last.Start) && source.Text.AsSpan(list.End).TrimStart(' ') is [')' or '}', ..] =>
            "calls the list with its last bullet, as a bracket closes that line",
        OperatorSection { Left: null, Right: null, Operator.Form: OperatorForm.IndexOf } => "makes '(in)' an unbound 'indexOf.call'",
        _ => null,
    };

    private static string? OfStatement(SourceText source, Node node, List<Node> ancestors) => node switch
    {
        KeywordStatement { Keyword: "return", Operand: { } value } when StartsWithSymbol(source, value) =>
            "reads 'return :name' as a call of 'return.value'",
        Parenthesized { Operand: StatementExpression { Operand: Loop { IsPlain: true, Body.Statements: [var only] } loop } }
            when ancestors[^1] is Block block && loop.Start == only.Start && only.FirstToken() is ObjectLiteral && IsUnused(node, block, ancestors) =>
            "reads the object in this loop as a block",
        Labeled { Body: Loop loop } labeled when source.Text.AsSpan(labeled.Label.End, loop.Start - labeled.Label.End).IndexOfAny('/', '#') >= 0 =>
            "takes this loop for a value, as a comment follows its label",
        IfStatement { IsNegated: true, Condition: var test } when IsCoffeeIn(test) => NegatesIndex,
        Loop { IsNegated: true, Head: var test } when IsCoffeeIn(test) => NegatesIndex,
        Loop { Reduction: Reduction.Every, Body.Statements: [.., var test] } when IsCoffeeIn(test) => NegatesIndex,
        Loop { IsNegated: true, Head: Declaration, Body: var body } when (body.IsInline && !body.EndsWithSemicolon) || ancestors[^1] is StatementExpression =>
            "runs the code before this loop's variables into their declaration",
        SwitchClause { Kind: ClauseKind.Case, Tests: [.., var test] } when IsSymbolBeforeColon(source, test) => "puts this symbol in an array",
        Property { Key: null, Value: Link { LinkStart: < 0 } value } when StartsWithSymbol(source, value) => "puts this symbol in an array",
        Block { Statements: [.., Link last] } when ancestors.Count > 0 && IsLoneSymbol(source, last) =>
            "takes a symbol at the end of a block for a label of the next statement",
        Jump { Keyword: "continue", Value: not null } when ancestors.FindLast(around => around is Loop) is Loop { Reduction: not Reduction.None } =>
            "pushes this value to the reduction as to an array",
        Loop { Reduction: Reduction.First, HeaderFillsBody: false, Body: { IsBare: true, Statements: [not Statement] } } =>
            "puts the 'break' of this 'for first' after the loop",
        DoBlock or ComptimeBlock when ancestors is [.., StatementExpression, IfStatement branch, Block] && IsValuesAndBlocks(branch) =>
            "reads this block as an object, as it stands in an 'if' with a value",
        _ => null,
    };

    private static string? OfMemberOrType(Language language, SourceText source, Node node, List<Node> ancestors) => node switch
    {
        _ when InAngleBrackets(source, node) is { Count: > 1 } items && LacksCommaAfterName(source, node, items) =>
            "reads the line below a type's name as its type argument, as no comma separates them",
        Field { IsCoffeeProperty: true, Value: ObjectLiteral { IsImplicit: true, Properties: [Property above, var below, ..] } }
            when !source.SpansLines(above.Start, above.End) && IsRightAbove(source, above, below) =>
                "takes the lines below this object's first value for a part of that value",
        Field { Key: IndexKey } when ancestors[^1] is ClassExpression => "reads a class's index signature as a computed key",
        Method { IsBound: true, Function: var function } when function.IsAsync || Search.Awaits(function.Body) =>
            "writes 'async' after this method's name",
        TupleElement { Name: null, IsRest: false, Operand: var type } when IsSuffixAfterQuestion(type) => "leaves out what follows '?' in a tuple",
        NullableType { Operand: Unary { Operator: "typeof" } } => "reads the '?' after 'typeof' as a test for null",
        AmbientDeclaration { Declaration: ClassExpression { Members.Count: > 0 } } when language.CoffeeClasses =>
            "reads the members of a declared class as CoffeeScript's",
        ClassBodyStatement { Body.Statements: [Assignment { Target: Link { Target: MemberAccess } } assignment] } when source.Text[assignment.Start] == '@' && source.Text[assignment.Start + 1] != ':' =>
            "uses all that follows '@' as a computed key",
        TupleElement { IsOptional: true, Operand: Parenthesized { Start: < 0, Operand: CompositeType { Members: [IndexAccess or ArrayType, _] } } } =>
            "leaves out the brackets or index before '??' in a tuple",
        _ => null,
    };

    private static bool IsUnused(Node statement, Block block, List<Node> ancestors) =>
        block.Statements[^1] != statement || ancestors is [_] or [.., Loop, _];

    private static bool IsSuffixAfterQuestion(Node type) =>
        ((type as ArrayType)?.Operand ?? (type as IndexAccess)?.Target) is { } inner && (inner is NullableType || IsSuffixAfterQuestion(inner));

    private static bool IsCoffeeIn(Node test) => test is Binary { Operators: [{ Form: OperatorForm.IndexOf }] };

    private static bool HasTypeAfterTest(ArrayPattern array) =>
        array.Parts.FindIndex(static part => part.Target is Literal or PinPattern) is >= 0 and var test
        && array.Parts.FindLastIndex(static part => part.Type is not null || part.Target is NamedPattern { Pattern: PinPattern }) > test;


    /// <summary>The type arguments or parameters of a node, with an unbraced object as its properties.</summary>
    private static IReadOnlyList<Node>? InAngleBrackets(SourceText source, Node node) => node switch
    {
        Instantiation type when type.Target.End < 0 || source.Text[type.Target.End] != '<' => null,
        Instantiation { Arguments: [ObjectType only] } when source.Text[only.Start] != '{' => only.Members,
        Instantiation type => type.Arguments,
        Signature signature => signature.TypeParameters,
        ClassExpression definition => definition.TypeParameters,
        TypeDeclaration declaration => declaration.TypeParameters,
        _ => null,
    };

    private static bool LacksCommaAfterName(SourceText source, Node owner, IReadOnlyList<Node> items)
    {
        for (var i = 1; i < items.Count; i++)
        {
            var (above, start) = (items[i - 1], items[i].Start);
            if (source.Text.AsSpan(above.End, start - above.End).IndexOfAny(',', ';') < 0 && EndsInTypeName(above)
                && source.IndentationOfLine(start) > source.IndentationOfLine(owner.Start))
            {
                return true;
            }
        }
        return false;
    }

    private static bool EndsInTypeName(Node item) =>
        item is not TypeParameter { Constraint: null, Default: null }
        && Search.Any(item, part => part is Identifier or MemberAccess && part.End == item.End);

    private static bool OpensDeeperLineWithAmpersand(SourceText source, Binary binary)
    {
        for (var i = 0; i < binary.Operators.Count; i++)
        {
            var (left, right) = (binary.Operands[i], binary.Operands[i + 1]);
            if (binary.Operators[i].Text != "&" || !left.IsPrimary() || !source.SpansLines(left.End, right.Start))
                continue;
            var indentation = source.IndentationOfLine(right.Start);
            var first = right.Start - source.Locate(right.Start).Column + indentation;
            if (first < right.Start && source.Text[first] == '&' && indentation > source.IndentationOfLine(binary.Start))
                return true;
        }
        return false;
    }

    private static bool IsInHeader(List<Node> ancestors) =>
        ancestors.FindLast(static around => around is Statement) is IfStatement or Loop or SwitchStatement;

    private static bool IsRightAbove(SourceText source, Node above, Node below) =>
        source.StartsLine(above.Start) && source.Text.AsSpan(above.End, below.Start - above.End).IndexOf(',') < 0;

    private static bool FollowsKeyword(List<Node> ancestors) => ancestors[^1] is KeywordStatement or Yield;

    private static bool UsesTargetTwice(Link link) =>
        link is BoundMethod or Slice { Range.Increases: false } or Glob { Picks.Properties.Count: > 1 } or RelativeIndex { Kind: not RelativeIndexKind.FromEnd };

    private static bool IsSymbolBeforeColon(SourceText source, Node test) =>
        StartsWithSymbol(source, test) && source.Text[Math.Min(test.End, source.Text.Length - 1)] == ':';

    private static bool IsValuesAndBlocks(IfStatement branch) => IsValuesAndBlocks(branch.Then) && IsValuesAndBlocks(branch.Else);

    private static string? OfAwait(AwaitMany many, List<Node> ancestors) => many switch
    {
        { Operand: ArrayLiteral { Start: < 0, Elements: [ObjectLiteral { IsImplicit: true }, _, ..] } } =>
            "calls the first of these lines with the others",
        { Operation: { } operation, Operand: Unary { Operator: not "await" } or Existence } =>
            $"leaves out '.{operation}' when its operand has an operator",
        { Operation: null, Operand: ArrayLiteral } when IsInListOrHeader(ancestors) => "awaits this array and not its items",
        _ => null,
    };

    private static bool IsInBracketsOfImplicitCall(Node node, List<Node> ancestors)
    {
        var isInBrackets = false;
        for (var i = ancestors.Count - 1; i >= 0; node = ancestors[i--])
        {
            switch (ancestors[i])
            {
                case Call call when call.Target != node:
                    return isInBrackets && call.IsImplicit && call.Arguments[0].Start == call.Target.End + 1;
                case Parenthesized or ArrayLiteral or ObjectLiteral { IsImplicit: false } or Template or Block { IsInline: false }:
                    return false;
                case var holder:
                    isInBrackets |= holder is JsxCode || (holder is Link link && link.Target != node);
                    break;
            }
        }
        return false;
    }

    private static bool IsInListOrHeader(List<Node> ancestors)
    {
        for (var (i, isInBody) = (ancestors.Count - 1, false); i >= 0 && ancestors[i] is not (Parenthesized or ObjectLiteral); i--)
        {
            isInBody |= ancestors[i] is Block;
            var isInHeader = !isInBody && (ancestors[i] is IfStatement or Loop or SwitchStatement || IsBackward(ancestors[i]));
            if (isInHeader || ancestors[i] is ArrayLiteral or Interval)
                return true;
        }
        return false;

        static bool IsBackward(Node node) => node is Binding binding && binding.Initializer?.Start < binding.Target.Start;
    }

    private static bool IsValuesAndBlocks(Block? block) =>
        block?.Statements.TrueForAll(statement => statement is DoBlock or ComptimeBlock or not Statement) ?? true;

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

    private static bool StartsWithSymbol(SourceText source, Node value) => value.Start >= 0 && source.Text[value.Start] == ':';

    private static bool IsLoneSymbol(SourceText source, Link statement) =>
        StartsWithSymbol(source, statement) && statement.LinkStart < 0 && source.Text[statement.Start + 1] is not ('"' or '\'')
        && source.Text.AsSpan(statement.End).TrimStart() is [not (')' or ']' or '}' or ','), ..];

    private static bool IsOptionalChain(Node target) => target is Link link && (link.IsOptional || IsOptionalChain(link.Target));

    private static bool IsHexWithE(Node? bound) =>
        bound is Literal { Kind: LiteralKind.Number, Text: var text }
        && text.AsSpan().IndexOfAny('x', 'X') >= 0 && text.AsSpan().IndexOfAny('e', 'E') >= 0;
}
