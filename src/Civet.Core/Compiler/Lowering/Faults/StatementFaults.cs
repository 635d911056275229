using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The <see cref="ReferenceFaults"/> in statements.</summary>
internal static class StatementFaults
{
    [MethodImpl(Jit.Hot)]
    public static string? Of(SourceText source, Node node, List<Node> ancestors) => node switch
    {
        Labeled { Body: Loop loop } labeled when source.Text.AsSpan(labeled.Label.End, loop.Start - labeled.Label.End).IndexOfAny('/', '#') >= 0 =>
            "takes this loop for a value, as a comment follows its label",
        Loop { Reduction: Reduction.Every, Body.Statements: [.., var test] } when CoffeeIn.IsTest(test) => CoffeeIn.NegatesIndex,
        IfStatement { IsNegated: true, Condition: Declaration } guard when ancestors[^1] is StatementExpression && Exits.Always(guard.Then) =>
            "declares the variables of this 'unless' in the middle of the code that uses its value",
        Loop { IsNegated: true, Head: Declaration, Body: var body } when (body.IsInline && !body.EndsWithSemicolon) || ancestors[^1] is StatementExpression =>
            "runs the code before this loop's variables into their declaration",
        ForHead { IsEach: false, Sources.Count: > 1 } head when head.Sources.Exists(EndsInOperand) =>
            "asks only the last operand of such a list for its iterator",
        Loop { Reduction: Reduction.First, HeaderFillsBody: false, Body: { IsBare: true, Statements: [not Statement] } } =>
            "puts the 'break' of this 'for first' after the loop",
        _ => null,
    };

    private static bool EndsInOperand(Node list) => list is Binary or Conditional or Unary or AwaitMany or Yield or NewExpression { Operand: not Call };
}
