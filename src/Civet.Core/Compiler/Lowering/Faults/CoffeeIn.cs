using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The reference negates CoffeeScript's <c>a in b</c> without parentheses, as <c>!indexOf.call(b, a) &gt;= 0</c>.</summary>
internal static class CoffeeIn
{
    public const string NegatesIndex = "negates the index that 'in' finds, not the test, so the condition never changes";

    public static bool IsTest(Node test) => test is Binary { Operators: [{ Form: OperatorForm.IndexOf }] };

    /// <summary>Moves the negation of <c>unless</c> or <c>until</c> into such a condition, before that is lowered.</summary>
    public static void Negate(Compilation compilation, ref Node condition, ref bool isNegated)
    {
        if (!isNegated || !IsTest(condition))
            return;
        compilation.WarnOfSharedFault(condition, NegatesIndex);
        (condition, isNegated) = (new Unary("!", condition), false);
    }
}
