using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The <see cref="ReferenceFaults"/> in operators and other expressions.</summary>
internal static class OperatorFaults
{
    [MethodImpl(Jit.Hot)]
    public static string? Of(SourceText source, Node node, List<Node> ancestors) => node switch
    {
        Binary binary when OpensDeeperLineWithAmpersand(source, binary) && !IsInHeader(ancestors) =>
            "reads a '&' that starts a deeper line as a placeholder, in an argument of the line above",
        AwaitMany { Operation: null, Operand: ArrayLiteral } when ancestors[^1] is Binding binding && node.Start < binding.Target.Start => "leaves out this 'await'",
        ImmediateCall { Operand: StatementExpression { IsAsync: true } } => "calls a function named 'async' with this loop",
        Unary { Operator: "await", Operand: Unary { Operator: "void" or "typeof" or "delete" } } => "runs 'await' and the next word together",
        Yield { Delegates: false, Operand: { Start: >= 0 } operand } when KeywordGaps.LosesSpace(source, operand) => "runs 'yield' into the next word",
        ArrayLiteral { Start: >= 0, Elements: [var first, .., var last] } list
            when source.Text[list.Start] is '.' or '•' && source.SpansLines(first.End, last.Start)
                && source.Text.AsSpan(list.End).TrimStart(' ') is [')' or '}', ..] =>
            "calls the list with its last bullet, as a bracket closes that line",
        ArrayLiteral { Start: >= 0, Elements: [var first, Spread second, ..] } list when source.Text[list.Start] == '[' && ReadsAsRange(source, first, second) =>
            "reads this array as a range from its first item to what the second spreads",
        OperatorSection { Left: null, Right: null, Operator.Form: OperatorForm.IndexOf } => "makes '(in)' an unbound 'indexOf.call'",
        _ => null,
    };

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

    private static bool ReadsAsRange(SourceText source, Node first, Spread second) =>
        first.End >= 0 && second.Start >= first.End && second.Operand.Start > second.Start && source.StartsLine(second.Start)
        && source.Text.AsSpan(first.End).TrimStart()[0] != ',' && TakesNoArguments(source, first);

    /// <summary>Whether an indented line after the expression cannot be an argument of its last operand.</summary>
    private static bool TakesNoArguments(SourceText source, Node value)
    {
        while (LastOperand(value) is { } last)
            value = last;
        return value switch
        {
            Cast or PatternTest or Update { IsPrefix: false } => true,
            StatementExpression { Operand: IfStatement branch } => branch.Condition.Start < branch.Then.Start,
            StatementExpression { Operand: Loop loop } => loop.Body.Start > loop.Start,
            StatementExpression { Operand: not KeywordStatement } => true,
            Function { Body: { } body } => body.Start >= 0 && body.End == value.End && source.SpansLines(value.Start, value.End) && source.Text[value.End - 1] != '}',
            Link { Target: var target } => source.SpansLines(target.End, value.End) && value is not Call,
            _ => false,
        };
    }

    private static Node? LastOperand(Node value) => value switch
    {
        Assignment assignment => assignment.Value,
        Binary binary => binary.Operands[^1],
        Conditional conditional => conditional.WhenFalse,
        _ => null,
    };

    private static bool IsInHeader(List<Node> ancestors) =>
        ancestors.FindLast(static around => around is Statement) is IfStatement or Loop or SwitchStatement;
}
