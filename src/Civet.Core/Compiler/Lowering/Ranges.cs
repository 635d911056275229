using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Range literals. Short ones between literals are written out; the others call a helper.</summary>
internal static class Ranges
{
    private const int MostNumbersListed = 20;
    private const int MostCharactersListed = 26;

    public static bool CheckDirection(Compilation compilation, Interval range)
    {
        if (range.IsContradictory)
            compilation.Error(range, CompilerCodes.InvalidRange, "The two ends of this range point in opposite directions. Use '<' on both, or '>' on both.");
        return !range.IsContradictory;
    }

    public static Node ToArray(Compilation compilation, Interval range)
    {
        if (!CheckDirection(compilation, range))
            return range;
        if (range is not { From: { } from, To: { } to })
            return compilation.Error(range, CompilerCodes.InvalidRange, "A range without an end can only be looped over.");

        var increases = DirectionOf(compilation, range);
        if (from is Literal { Kind: LiteralKind.String } && to is Literal { Kind: LiteralKind.String })
            return Characters(compilation, range, increases);

        var isBigInt = Constants.IsBigInt(from) || Constants.IsBigInt(to);
        if (MeasureShort(range, increases) is var (first, step, count))
            return Listed(range, count, i => Constants.FromNumber(first + (i * step), isBigInt));

        compilation.Comments.Drop(range.Dots, range.DotsEnd);
        to.CommentsAfter = range.Dots;
        if (increases is { } direction)
            return Fill(direction, from, to).At(range);
        var (s, e) = (new Temp("s"), new Temp("e"));
        var either = new Conditional(Make.Binary(s, ">", e), Fill(false, s, e), Fill(true, s, e));
        return Make.Call(Make.Parens(Make.Arrow(either, s, e)), from, to).At(range);

        Node Fill(bool up, Node start, Node end) => Make.Call(
            compilation.Helpers.Use(HelperFor(range, up), range.End),
            range.IncludesFrom ? start : Next(start, up, isBigInt),
            range.IncludesTo ? Next(end, up, isBigInt) : end);
    }

    /// <summary>A range that a loop counts through calls no helper, but decides where those that it would call stand.</summary>
    public static void ReserveHelpers(Compilation compilation, Interval range)
    {
        var increases = DirectionOf(compilation, range);
        if (range.To is null || range.From is Literal { Kind: LiteralKind.String } || MeasureShort(range, increases) is not null)
            return;

        compilation.Helpers.Reserve(HelperFor(range, increases ?? false), range.End - 1);
        compilation.Helpers.Reserve(HelperFor(range, increases ?? true), range.End);
    }

    private static bool? DirectionOf(Compilation compilation, Interval range) => range.Increases ?? (compilation.Language.CoffeeRange ? null : true);

    private static string HelperFor(Interval range, bool up) =>
        Constants.IsBigInt(range.From) || Constants.IsBigInt(range.To) ? up ? "bigintRange" : "bigintRevRange" : up ? "range" : "revRange";

    private static (double Start, int Step, double Count)? MeasureShort(Interval range, bool? increases) =>
        Constants.Number(range.From) is { } first && Constants.Number(range.To) is { } last
        && Measure(range, first, last, increases) is { Count: <= MostNumbersListed, Start: > -1e15 and < 1e15 } measure
            ? measure
            : null;

    private static ArrayLiteral Listed(Interval range, double count, Func<int, Node> item) =>
        new ArrayLiteral([.. Enumerable.Range(0, (int)count).Select(item)]).At(range);

    /// <summary>The value one further in a direction.</summary>
    public static Binary Next(Node value, bool up, bool isBigInt = false) =>
        Make.Binary(Make.Operand(value), up ? "+" : "-", Constants.FromNumber(1, isBigInt));

    private static (double Start, int Step, double Count) Measure(Interval range, double first, double last, bool? increases)
    {
        var step = increases ?? first <= last ? 1 : -1;
        var start = range.IncludesFrom ? first : first + step;
        return (start, step, Math.Max(0, Math.Floor(((last - start) * step) + (range.IncludesTo ? 1 : 0))));
    }

    private static Node Characters(Compilation compilation, Interval range, bool? increases)
    {
        if (Constants.Character(range.From) is not { } first || Constants.Character(range.To) is not { } last)
            return compilation.Error(range, CompilerCodes.InvalidRange, "The ends of a range of strings must be single characters.");
        compilation.Comments.Drop(range.Start, range.End);
        var (start, step, count) = Measure(range, first, last, increases);
        if (count <= MostCharactersListed)
            return Listed(range, count, i => Make.String(((char)(start + (i * step))).ToString()));
        var helper = compilation.Helpers.Use(step > 0 ? "stringRange" : "revStringRange", range.End);
        return Make.Call(helper, Constants.FromNumber(start), Constants.FromNumber(count)).At(range);
    }
}
