using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The <see cref="ReferenceFaults"/> in statements.</summary>
internal static class StatementFaults
{
    private const string NegatesIndex = "negates the index that 'in' finds, not the test, so the condition never changes";

    public static string? Of(SourceText source, Node node, List<Node> ancestors) => node switch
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
        IfStatement { IsNegated: true, Condition: Declaration } guard when ancestors[^1] is StatementExpression && Exits.Always(guard.Then) =>
            "declares the variables of this 'unless' in the middle of the code that uses its value",
        Loop { IsNegated: true, Head: Declaration, Body: var body } when (body.IsInline && !body.EndsWithSemicolon) || ancestors[^1] is StatementExpression =>
            "runs the code before this loop's variables into their declaration",
        ForHead { IsEach: false, Sources.Count: > 1 } head when head.Sources.Exists(EndsInOperand) =>
            "asks only the last operand of such a list for its iterator",
        SwitchClause { Kind: ClauseKind.Case, Tests: [.., var test] } when IsSymbolBeforeColon(source, test) => "puts this symbol in an array",
        Property { Key: null, Value: Link { LinkStart: < 0 } value } when StartsWithSymbol(source, value) => "puts this symbol in an array",
        Block { Statements: [.., Link last] } when ancestors.Count > 0 && IsLoneSymbol(source, last) =>
            "takes a symbol at the end of a block for a label of the next statement",
        Jump { Keyword: "continue", Value: not null } when ancestors.FindLast(around => around is Loop) is Loop { Reduction: not Reduction.None } =>
            "pushes this value to the reduction as to an array",
        Loop { Reduction: Reduction.First, HeaderFillsBody: false, Body: { IsBare: true, Statements: [not Statement] } } =>
            "puts the 'break' of this 'for first' after the loop",
        Labeled when ancestors is [.., StatementExpression, IfStatement branch, Block] && IsValuesAndBlocks(branch) =>
            "leaves this labelled statement in a conditional expression, as it stands in an 'if' with a value",
        DoBlock or ComptimeBlock when ancestors is [.., StatementExpression, IfStatement branch, Block] && IsValuesAndBlocks(branch) =>
            "reads this block as an object, as it stands in an 'if' with a value",
        _ => null,
    };

    private static bool IsUnused(Node statement, Block block, List<Node> ancestors) =>
        block.Statements[^1] != statement || ancestors is [_] or [.., Loop, _];

    private static bool EndsInOperand(Node list) => list is Binary or Conditional or Unary or AwaitMany or Yield or NewExpression { Operand: not Call };

    private static bool IsCoffeeIn(Node test) => test is Binary { Operators: [{ Form: OperatorForm.IndexOf }] };

    private static bool IsSymbolBeforeColon(SourceText source, Node test) =>
        StartsWithSymbol(source, test) && source.Text[Math.Min(test.End, source.Text.Length - 1)] == ':';

    private static bool IsValuesAndBlocks(IfStatement branch) => IsValuesAndBlocks(branch.Then) && IsValuesAndBlocks(branch.Else);

    private static bool IsValuesAndBlocks(Block? block) =>
        block?.Statements.TrueForAll(statement => statement is DoBlock or ComptimeBlock or Labeled or not Statement) ?? true;

    private static bool StartsWithSymbol(SourceText source, Node value) => value.Start >= 0 && source.Text[value.Start] == ':';

    private static bool IsLoneSymbol(SourceText source, Link statement) =>
        StartsWithSymbol(source, statement) && statement.LinkStart < 0 && source.Text[statement.Start + 1] is not ('"' or '\'')
        && source.Text.AsSpan(statement.End).TrimStart() is [not (')' or ']' or '}' or ','), ..];
}
