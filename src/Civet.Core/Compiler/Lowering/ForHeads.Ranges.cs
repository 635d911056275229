using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

// A loop over a range counts instead of building it.
internal sealed partial class ForHeads
{
    /// <summary>Whether the loop's test looks upward, if that is known while compiling. Constant ends count for more than a step.</summary>
    private bool? DirectionOf(Interval range, double? from, double? to, double? stepSize)
    {
        var written = head.Step is null ? range.Increases : null;
        if (from is null || to is null)
            return written ?? (stepSize is null ? null : stepSize > 0);
        if (written == from > to && from != to)
            compilation.WarnOfSharedFault(range, "tests this loop's counter against the direction that it steps in, so the loop may never end");
        return from == to ? written ?? true : from < to;
    }

    private CountingHead OverRange(Interval range)
    {
        Ranges.CheckDirection(compilation, range);
        Ranges.ReserveHelpers(compilation, range);
        var isCoffee = compilation.Language.CoffeeRange;
        var isCharacters = range.From is Literal { Kind: LiteralKind.String, AllowsHoles: false };
        // A plain CoffeeScript variable counts through the codes.
        var givesCharacters = isCharacters && !(compilation.Language.CoffeeForLoops && _variables is [{ Modifiers: null, Target: Identifier }]);
        var (from, to) = (AsCode(range.From!), range.To is null ? null : AsCode(range.To));
        var stepSize = Constants.Number(head.Step);
        var direction = DirectionOf(range, Constants.Ordinal(from), Constants.Ordinal(to), stepSize);
        var (isKnown, increases) = (direction is not null, direction ?? true);
        var decidesLater = !isKnown && head.Step is null && isCoffee && to is not null;

        List<Binding> variables = [];
        from = decidesLater ? Keep(from, "start", variables) : from;
        to = to is null ? null : Keep(to, "end", variables);
        var counter = Make.Bind(new Temp("i"));
        variables.Add(counter);
        var position = variables.Count;
        var step = head.Step is null ? null : Keep(head.Step, "step", variables);
        var ascending = decidesLater ? Variable("asc", Make.Binary(from, "<=", to!), variables) : null;

        var i = counter.Target;
        var stepsUp = head.Step is not null ? stepSize > 0 : isCoffee ? increases : range.Increases ?? true;
        var isBigInt = Constants.IsBigInt(from) || Constants.IsBigInt(to);
        counter.Initializer = range.IncludesFrom
            ? from
            : Make.Binary(Make.Operand(from), "+", step ?? Constants.FromNumber(stepsUp ? 1 : -1, isBigInt));
        Node update = ascending is not null ? new Conditional(ascending, Step(true), Step(false))
            : step is null || stepSize is 1 or -1 ? Step(stepsUp)
            : Make.Assign(i, step, "+=");
        var test = to is null ? null
            : ascending is not null ? new Conditional(ascending, Within(true), Within(false))
            : step is not null && !isKnown ? Make.Join("&&", [Make.Binary(step, "!=", Make.Number(0)), WithinBySignOf(step)])
            : Within(increases);

        if (_variables is [var variable])
        {
            if (variable is { Modifiers: "let", Target: Identifier name } && !givesCharacters)
            {
                variables.Insert(position, Make.Bind(name, i, variable.Type));
                update = Make.Assign(new Identifier(name.Name), update);
            }
            else if (variable is { Modifiers: null, Target: Identifier assigned } && !givesCharacters)
            {
                counter.Initializer = new Assignment(assigned, "=", counter.Initializer);
                update = Make.Assign(new Identifier(assigned.Name), update);
            }
            else
            {
                Give(variable, givesCharacters ? Make.Call(Make.Word("String"), "fromCharCode", i) : i);
            }
        }
        return new CountingHead(Make.Declare("let", variables), test, update);

        Node WithinBySignOf(Node size) => Make.Parens(new Conditional(Make.Binary(size, ">", Make.Number(0)), Within(true), Within(false)));

        Node Step(bool up) => new Update(up ? "++" : "--", i, isPrefix: true);

        Node Within(bool up) => Make.Binary(i, (up ? "<" : ">") + (range.IncludesTo ? "=" : ""), to!);

        Node AsCode(Node end) =>
            isCharacters && range is { To: Literal { Kind: LiteralKind.String } } && Constants.Character(end) is { } code ? Make.Number(code).At(end) : end;
    }
}
