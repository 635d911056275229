using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary><c>for sum</c>, <c>for some</c> and the other loops that combine their values.</summary>
internal static class Reductions
{
    public static Node InitialValue(Reduction reduction) => reduction switch
    {
        Reduction.Some or Reduction.Every => Make.Boolean(reduction == Reduction.Every),
        Reduction.Count or Reduction.Sum => Make.Number(0),
        Reduction.Product => Make.Number(1),
        Reduction.Min => Make.Word("Infinity"),
        Reduction.Max => new Unary("-", Make.Word("Infinity")),
        Reduction.Join => Make.String(""),
        Reduction.Concat => new ArrayLiteral([]),
        _ => Make.Word("undefined"),
    };

    public static void Apply(Compilation compilation, Loop loop, Temp results, Results steps)
    {
        if (!loop.Body.IsAbsent)
        {
            steps.Deliver(loop.Body);
            return;
        }

        var countsOnly = loop.Reduction is Reduction.Some or Reduction.Every or Reduction.Count;
        var item = countsOnly ? null : ImplicitItem(loop);
        if (countsOnly || item is not null)
        {
            var step = item is null ? OnMatch(loop.Reduction, results) : Step(compilation, loop, results, item);
            StatementList.Append(loop.Body.Braced().Statements, step);
            return;
        }
        compilation.Error(loop, CompilerCodes.InvalidLoop, "Without a body, this reduction needs exactly one variable to combine. Add a body.");
    }

    private static Node? ImplicitItem(Loop loop)
    {
        if (loop.Items is not { } items)
            return null;
        var variables = items.ConvertAll(PatternValues.Variables);
        if (!variables.TrueForAll(found => found.Count == 1))
            return null;
        return variables is [[var only]] ? only : new ArrayLiteral(variables.ConvertAll(found => found[0]));
    }

    private static Node OnMatch(Reduction reduction, Temp results) => reduction == Reduction.Count
        ? new Update("++", results, isPrefix: true)
        : new StatementList(Decide(results, reduction == Reduction.Some));

    public static Node Step(Compilation compilation, Loop loop, Temp results, Node value) => loop.Reduction switch
    {
        Reduction.Some => Make.If(value, new Block(Decide(results, true))),
        Reduction.Every => Make.If(Make.Not(value), new Block(Decide(results, false))),
        Reduction.Count => Make.If(value, Make.Bare(OnMatch(loop.Reduction, results))),
        Reduction.First => Make.Statements(Make.Assign(results, value), new Jump("break")),
        Reduction.Min => Make.Assign(results, Make.Call(Make.Word("Math"), "min", results, value)),
        Reduction.Max => Make.Assign(results, Make.Call(Make.Word("Math"), "max", results, value)),
        Reduction.Concat => Make.Call(compilation.Helpers.Use("concatAssign", loop.Start, HelperPhase.Loops), results, value),
        _ => Make.Assign(results, value, loop.Reduction == Reduction.Product ? "*=" : "+="),
    };

    private static List<Node> Decide(Temp results, bool answer) => [Make.Assign(results, Make.Boolean(answer)), new Jump("break")];
}
