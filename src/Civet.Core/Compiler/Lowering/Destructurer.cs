using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>
/// Turns a Civet pattern into a JavaScript one, and gathers what must run after it. The original is left as it was,
/// so that its type and its value can still be read from it.
/// </summary>
/// <param name="compilation">Receives errors.</param>
/// <param name="assigns">Whether the pattern is assigned to, so that a property can be a target in place.</param>
internal sealed class Destructurer(Compilation compilation, bool assigns)
{
    /// <summary>The list of the follow-up being lowered. As in the reference, only follow-ups of that same kind run after it.</summary>
    private List<Binding>? _within;

    /// <summary>Patterns for the elements after a rest, each with the call that cuts them off it.</summary>
    public List<Binding> Splices { get; } = [];

    /// <summary>Patterns that take apart a variable of <c>name^pattern</c>.</summary>
    public List<Binding> Subpatterns { get; } = [];

    /// <summary>Copies the variables that stand in for <c>@a</c> and <c>^a</c> to their targets.</summary>
    public List<Node> Assignments { get; } = [];

    /// <summary>The variables that stand in for the rest of <c>[a, ..., b] = c</c>, which need declaring.</summary>
    public List<Temp> Temps { get; } = [];

    /// <summary>Whether a pin is a target, as in parameters. In a declaration it names the variable itself.</summary>
    public bool AssignsPins { get; init; }

    /// <summary>Whether it is a <c>var</c>, for which the reference runs nothing but subpatterns.</summary>
    public bool IsVar { get; init; }

    /// <summary>Whether a CoffeeScript loop assigns to it, in which case the reference runs nothing after it.</summary>
    public bool IsCoffeeLoopVariable { get; init; }

    public List<Binding> FollowUps => [.. Subpatterns, .. Splices];

    private bool LosesSteps => IsVar || IsCoffeeLoopVariable || _within == Subpatterns;

    public Node Lower(Node pattern)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (pattern)
        {
            case ThisPattern own when LosesSteps:
                compilation.WarnOfSharedFault(own, "never assigns this property");
                return own.Variable;
            case ThisPattern own when assigns:
                return Make.Member(Make.This(), own.Name).At(own);
            case ThisPattern own:
                Assignments.Add(Make.Assign(Make.Member(Make.This(), own.Name), own.Variable).At(own));
                return own.Variable;
            case PinPattern { Operand: Identifier } pin when AssignsPins && LosesSteps:
                compilation.WarnOfSharedFault(pin, "declares this variable anew");
                return pin.Operand;
            case PinPattern pin when AssignsPins:
                var variable = pin.Operand is Identifier name ? Temp.Like(name.Name) : new Temp("pin");
                Assignments.Add(Make.Assign(pin.Operand, variable));
                return variable;
            case PinPattern pin when assigns || pin.Operand is Identifier:
                return pin.Operand;
            case NamedPattern named:
                return Named(named, Lower(named.Name), named.Pattern, named.Source);
            case ArrayPattern array:
                return LowerArray(array);
            case ObjectPattern properties:
                return LowerObject(properties);
            case Literal { Kind: not LiteralKind.Word } or PinPattern or ConditionPattern:
                return compilation.Error(pattern, CompilerCodes.InvalidPattern, "This part of the pattern tests a value, which only 'if', 'while', 'switch', 'catch' and 'is like' can do.");
            default:
                return pattern;
        }
    }

    private Node Named(Node whole, Node name, Node pattern, Node? source = null)
    {
        if (assigns && compilation.Language.DeclaresAssignedNames)
            compilation.WarnOfSharedFault(whole, "does not declare this name");
        if (_within == Splices || IsCoffeeLoopVariable)
            Lose(whole, pattern, pattern, $"never takes this value apart, as it {(IsCoffeeLoopVariable ? "is a loop's variable" : "follows '...'")}");
        else
            FollowUp(Subpatterns, new Binding(pattern) { Initializer = Read(source ?? name), IsPinned = assigns && whole is NamedPattern }, () => Lower(pattern));
        return name;
    }

    private void Lose(Node place, Node first, Node last, string fault)
    {
        compilation.WarnOfSharedFault(place, fault);
        compilation.Comments.Drop(compilation.Comments.StartOfThoseBefore(first.Start), last.End);
    }

    private void FollowUp(List<Binding> list, Binding binding, Func<Node> lowerTarget)
    {
        var outer = _within;
        (_within = list).Add(binding);
        binding.Target = lowerTarget();
        _within = outer;
    }

    /// <summary>A second use of a variable, without the source position of the first.</summary>
    private static Node Read(Node variable) => variable is Identifier name ? new Identifier(name.Name) : variable;

    private Binding LowerPart(Binding part)
    {
        var lowered = new Binding(part.Target) { Key = part.Key, Initializer = part.Initializer, IsRest = part.IsRest }.At(part);
        (lowered.CommentsBefore, lowered.IsPinned) = (part.CommentsBefore, part.IsPinned || (assigns && part.Target is PinPattern or NamedPattern));
        lowered.Target = Lower(part.Target);
        return lowered;
    }

    /// <summary>Finds the one rest among the parts, or returns -1.</summary>
    public int FindRest(List<Binding> parts)
    {
        var rest = parts.FindIndex(part => part.IsRest);
        if (rest >= 0 && parts.FindIndex(rest + 1, part => part.IsRest) is >= 0 and var second)
            compilation.Error(parts[second], CompilerCodes.InvalidPattern, "A pattern or parameter list can have only one '...'.");
        return rest;
    }

    private ArrayPattern LowerArray(ArrayPattern array)
    {
        var rest = FindRest(array.Parts);
        var parts = array.Parts.Take(rest < 0 ? array.Parts.Count : rest).Select(LowerPart).ToList();
        var after = rest < 0 ? [] : array.Parts.GetRange(rest + 1, array.Parts.Count - rest - 1);
        var count = array.SplicedCount ?? (after.Count + (after.Count > 0 && array.EndsWithComma ? 1 : 0));
        if (rest >= 0 && (array.Parts[rest].Target is not Hole || count > 0))
        {
            parts.Add(LowerPart(array.Parts[rest]));
            if (count > 0)
                Splice(parts[^1], after, count);
        }
        return new ArrayPattern(parts).At(array);
    }

    /// <summary>Takes the parts that follow a rest off its end. Returns their binding.</summary>
    public Binding Splice(Binding rest, List<Binding> after, int count)
    {
        if (rest.Target is Hole)
        {
            var temp = new Temp();
            rest.Target = temp;
            Temps.AddRange(LosesSteps ? [] : [temp]);
        }
        if (rest.Target is Destructuring)
            compilation.Error(rest, CompilerCodes.InvalidPattern, "A '...' that is not last must have a name, not a pattern.");
        var splice = Make.Bind(rest.Target, Make.Call(Read(rest.Target), "splice", Make.Number(-count)));
        if (!LosesSteps)
            FollowUp(Splices, splice, () => new ArrayPattern(after.ConvertAll(LowerPart)));
        else if (after.Find(static part => part.Target is not Hole) is { } lost)
            Lose(lost, after[0], after[^1], "never binds the elements after this pattern's '...'");
        return splice;
    }

    private ObjectPattern LowerObject(ObjectPattern pattern)
    {
        var rest = FindRest(pattern.Parts);
        var parts = pattern.Parts.Where(part => !part.IsRest).Select(LowerProperty).ToList();
        if (rest >= 0 && pattern.Parts[rest].Target is not Hole)
            parts.Add(LowerPart(pattern.Parts[rest]));
        return new ObjectPattern(parts).At(pattern);
    }

    private Binding LowerProperty(Binding part)
    {
        if (part is { BindsKey: true, Key: Identifier bound })
        {
            var isReserved = Parsing.Characters.IsReservedInJavaScript(bound.Name);
            var key = bound.Unescaped is null && !isReserved && _within != Splices ? null : Make.Key(bound);
            var variable = Named(part, isReserved ? Temp.Like(bound.Name) : bound, part.Target);
            return new Binding(variable) { Key = key, Initializer = part.Initializer, IsPinned = assigns }.At(part);
        }

        if (part is { BindsKey: true, Key: ComputedKey computed })
            return new Binding(computed).At(part);
        if (assigns && part is { Key: null, Target: ThisPattern { Name.Name: ['#', .. var field] } own })
            return new Binding(Make.Member(Make.This(), field)) { Key = own.Name, Initializer = part.Initializer }.At(part);

        var lowered = LowerPart(part);
        if (part is { Key: null, Target: ThisPattern reserved } && reserved.Variable.Stem != reserved.Name.Name && reserved.Name.Name[0] != '#')
            return Misnamed(lowered, reserved);
        if (part.Key is null && PatternValues.ImpliedKey(part.Target) is { } name && (lowered.Target != name || name.Unescaped is not null))
        {
            lowered.Key = name.Unescaped is not null ? Make.Key(name) : Make.Word(name.Name.TrimStart('#'));
            lowered.MayBeShorthand = true;
        }
        return lowered;
    }

    /// <summary>In <c>{@class}</c>, the reference takes the name of the variable that stands in for the word to be the property's.</summary>
    private Binding Misnamed(Binding lowered, ThisPattern own)
    {
        var name = own.Variable.Stem;
        if (lowered.Target == own.Variable)
            (lowered.Key, lowered.MayBeShorthand) = (Make.Word(name), true);
        else
            (lowered.Key, lowered.Target) = (Make.Word(own.Name.Name), Make.Member(Make.This(), name).At(own));
        compilation.WarnOfSharedFault(own, $"uses a property named '{name}' here");
        return lowered;
    }
}
