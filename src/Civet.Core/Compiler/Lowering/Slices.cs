using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Reading a slice and assigning to one.</summary>
internal static class Slices
{
    public static Node Read(Compilation compilation, Slice slice)
    {
        var range = slice.Range;
        Ranges.CheckDirection(compilation, range);
        if (range.Increases == false)
        {
            var to = range.To ?? Make.Number(0);
            var stop = range.IncludesTo ? Ranges.Next(to, up: false) : to;
            return Make.Call(compilation.Helpers.Use("rslice", slice.End), slice.Target, Start(range), stop).At(slice);
        }

        List<Node> arguments = range is { From: null, To: null, Increases: null } ? [] : [Start(range)];
        if (range.To is null && range is { Increases: true, IncludesTo: false })
            arguments.Add(Make.Number(-1));
        else if (range.To is { } end)
            arguments.Add(range.IncludesTo ? Past(end, slice) : end);
        return new Call(Method(slice, "slice"), arguments).At(slice);
    }

    /// <summary>One past an inclusive end. Past -1 comes 0, which must mean the array's end.</summary>
    private static Node Past(Node end, Slice slice) =>
        slice.IsComparison ? Ranges.Next(end, up: true) : Make.Binary(Ranges.Next(end, up: true), "||", Infinity());

    public static Node Assign(Compilation compilation, Slice slice, Node value)
    {
        var range = slice.Range;
        if (range.Increases == false)
            return compilation.Error(slice, CompilerCodes.InvalidAssignment, "A reversed slice cannot be assigned to.");
        var start = Start(range);
        var end = range is { To: { } to, IncludesTo: true } ? Ranges.Next(to, up: true) : range.To;
        var count = end is null ? Infinity() : Make.Binary(Make.Operand(end), "-", Make.Operand(start));
        return Make.Call(Method(slice, "splice"), start, count, new Spread(value));
    }

    private static Node Start(Interval range)
    {
        var up = range.Increases != false;
        var start = range.From ?? Make.Number(up ? 0 : -1);
        return range.IncludesFrom ? start : Ranges.Next(start, up);
    }

    private static MemberAccess Method(Slice slice, string name) =>
        new(slice.Target, name) { IsOptional = slice.IsOptional, LinkStart = slice.LinkStart };

    private static Binary Infinity() => Make.Binary(Make.Number(1), "/", Make.Number(0));
}
