using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Rewrites the head of a Civet <c>for</c> loop as JavaScript's, and opens the body with what the head cannot say.</summary>
internal sealed partial class ForHeads(Compilation compilation, Loop loop, ForHead head)
{
    private readonly List<Node> _prefix = [];
    private readonly List<Binding> _variables = head.Variables;

    public static void AddFilter(Loop loop, Node filter)
    {
        loop.Body.Braced().Statements.Insert(loop.Body.PrefixLength++, SkipUnless(filter));
        loop.Filter = null;
    }

    private static IfStatement SkipUnless(Node condition) => Make.If(Make.Not(condition), Make.Bare(new Jump("continue")));

    public void Lower()
    {
        var isCoffee = compilation.Language.CoffeeForLoops;
        var overKeys = head.Word == (isCoffee ? "of" : "in");
        var counts = head is { Sources: [Interval], Variables.Count: <= 1 } && head.Word == (isCoffee ? "in" : "of");
        if (Problem(overKeys, counts, isCoffee) is { } problem)
        {
            compilation.Error(head, CompilerCodes.InvalidLoop, problem);
            return;
        }

        loop.Items = _variables.Count == 0 ? null : [.. _variables.Take(head.Sources.Count).Select(variable => variable.Target)];
        for (var i = 0; i < head.Sources.Count && !counts; i++)
            head.Sources[i] = head.Sources[i] is Interval range ? Ranges.ToArray(compilation, range) : head.Sources[i];
        loop.Head = counts ? OverRange((Interval)head.Sources[0])
            : overKeys ? OverKeys()
            : isCoffee && head.Word == "in" ? OverCoffeeArray()
            : head.IsEach ? OverArrays()
            : head.Sources.Count > 1 ? OverIterators()
            : OverValues();
        loop.Head.Hoists = head.Hoists;
        loop.Head.CommentsBefore = head.Start;
        if (_prefix.Count > 0)
            loop.Body.Braced().Statements.InsertRange(0, _prefix);
        loop.Body.PrefixLength = _prefix.Count;
    }

    private string? Problem(bool overKeys, bool counts, bool isCoffee)
    {
        var sources = head.Sources.Count;
        if (head.IsEach && overKeys)
            return "'for each' goes with 'of', not 'in'.";
        if (head.Awaits && overKeys)
            return "'for await' cannot go over keys.";
        if (head.IsOwn && !overKeys && !isCoffee)
            return "'for own' applies only to a loop over keys.";
        if (head.Step is not null && !counts && !(isCoffee && head.Word == "in"))
            return "'by' applies only to a loop over a range.";
        if (head.Step is not null && !counts && Constants.Number(head.Step) is null)
            return "The step of a loop over an array must be a number literal.";
        if (sources > 1 && (overKeys || isCoffee))
            return "Only 'for … of' can go over several things at once.";
        if (_variables.Count > sources + 1 || (_variables.Count < sources && !counts))
            return "A loop needs one variable for each thing that it goes over, and may have one more for the index.";
        if (_variables.Skip(sources).Any(index => index.IsCyclic || index.Initializer is not null || (index.IsOptional && sources > 1)))
            return "A loop's index cannot be optional or cyclic, or have a default.";
        if (!head.IsEach && _variables.Exists(variable => variable.IsCyclic))
            return "Only 'for each' can cycle with '%'.";
        return sources == 1 && _variables.Exists(variable => variable.Initializer is not null)
            ? "A loop variable can have a default only when the loop goes over several things."
            : null;
    }

    /// <summary>Opens the body by giving a variable its value. Joining continues the declaration before it, if the keyword is the same.</summary>
    private void Give(Binding variable, Node value, bool joins = false)
    {
        if (variable.Modifiers is not { } keyword)
        {
            var needsNoSteps = variable.Target is PinPattern || (compilation.Language.CoffeeForLoops && variable.Target is not NamedPattern);
            _prefix.Add(new Assignment(needsNoSteps ? AssignedDestructurer().Lower(variable.Target) : variable.Target, "=", value));
            return;
        }
        var (pattern, gathered) = PatternBindings.WithoutRepeats(variable.Target);
        var isOptional = variable.IsOptional && variable.Type is not null;
        List<Binding> bindings = [new Binding(pattern) { Type = variable.Type, IsOptional = isOptional, Initializer = value }, .. gathered];
        if (joins && _prefix is [.., Declaration last] && last.Keyword == keyword && !Search.Any(last, static node => node is ThisPattern))
            last.Bindings.AddRange(bindings);
        else
            _prefix.Add(new Declaration(keyword, bindings));
    }

    /// <summary>Whether its type must move to the body, as TypeScript allows none in the head. An assigned variable has no use for one.</summary>
    private static bool IsTyped(Binding variable) =>
        variable.Modifiers is not null && (variable.Type is not null || PatternTypes.HasAnnotation(variable.Target));

    /// <summary>Puts a variable in the head itself, and in the body whatever its pattern needs besides.</summary>
    private Node InHead(Binding variable)
    {
        if (variable.Modifiers is not { } keyword)
        {
            var assigned = AssignedDestructurer();
            var target = assigned.Lower(variable.Target);
            _prefix.AddRange(assigned.FollowUps.Select(next => Make.Assign(next.Target, next.Initializer!)));
            return variable.Target is NamedPattern ? new Binding(target) { IsPinned = true } : target;
        }
        var declared = new Destructurer(compilation, assigns: false);
        var (pattern, gathered) = PatternBindings.WithoutRepeats(variable.Target);
        var declaration = Make.Declare(keyword, declared.Lower(pattern));
        if (declared.FollowUps is { Count: > 0 } followUps)
            _prefix.Add(Make.Declare(keyword, followUps));
        if (gathered.Count > 0)
            _prefix.Add(Make.Declare("const", gathered));
        _prefix.AddRange(declared.Assignments);
        return declaration;
    }

    private Destructurer AssignedDestructurer() => new(compilation, assigns: true) { IsCoffeeLoopVariable = compilation.Language.CoffeeForLoops };

    private Node ThroughTemp(Binding variable, Temp temp)
    {
        Give(variable, temp);
        return Make.Declare("const", temp);
    }

    private IteratingHead OverValues()
    {
        var item = _variables[0];
        var variable = IsTyped(item) ? ThroughTemp(item, new Temp("item")) : InHead(item);
        if (_variables is [_, var index])
        {
            var counter = new Temp("i");
            head.Hoisting(Make.Declare("let", counter, Make.Number(0)));
            Give(index, new Update("++", counter, isPrefix: false));
        }
        return new IteratingHead(variable, "of", head.Sources[0], head.Awaits);
    }

    private IteratingHead OverKeys()
    {
        var key = _variables[0];
        if (compilation.Language.CoffeeOf && head.Word == "in" && key.Start == key.Target.Start)
            compilation.Helpers.Reserve("indexOf", head.Start);

        var usesObject = head.IsOwn || _variables.Count > 1;
        // A CoffeeScript loop evaluates its object anew for each value.
        var repeats = compilation.Language.CoffeeForLoops && IsRepeatable(head.Sources[0]);
        var (source, again) = usesObject && !repeats ? Make.Once(head.Sources[0]) : (head.Sources[0], head.Sources[0]);
        var name = (key.Target is NamedPattern named ? named.Name : key.Target) as Identifier;
        var temp = IsTyped(key) || (usesObject && name is null) ? new Temp("key") : null;
        var variable = temp is null ? InHead(key) : ThroughTemp(key, temp);
        Node current = name is null ? temp! : new Identifier(name.Name) { CommentsBefore = name.CommentsBefore };
        if (head.IsOwn)
            _prefix.Add(SkipUnless(Make.Call(compilation.Helpers.Use("hasProp", compilation.Language.CoffeeForLoops ? head.End : loop.End), again, current)));
        if (_variables is [_, var value])
            Give(value, new IndexAccess(again, current));
        return new IteratingHead(variable, "in", source, head.Awaits);
    }

    private static bool IsRepeatable(Node source) =>
        source is not (Binary or Unary or Conditional or Assignment or Cast or Pipeline)
        && !Search.Any(source, static node => node is Statement or Function);

    /// <summary>A simple value as it is; any other through a new variable of the head.</summary>
    private static Node Keep(Node value, string stem, List<Binding> variables)
    {
        if (value.IsSimple())
            return value;
        var temp = new Temp(stem);
        variables.Add(Make.Bind(temp, value));
        return temp;
    }

    private static Temp Variable(string stem, Node? value, List<Binding> variables)
    {
        var temp = new Temp(stem);
        variables.Add(Make.Bind(temp, value));
        return temp;
    }

    private static MemberAccess Length(Node array) => Make.Member(array, "length");

    private static Update Increment(Temp counter) => new("++", counter, isPrefix: false);

    private CountingHead OverCoffeeArray()
    {
        List<Binding> variables = [];
        var array = Keep(head.Sources[0], "ref", variables);
        var isReversed = Constants.Number(head.Step) < 0;
        var counter = Variable("i", isReversed ? Make.Binary(Length(array), "-", Make.Number(1)) : Make.Number(0), variables);
        var test = isReversed ? Make.Binary(counter, ">=", Make.Number(0)) : Make.Binary(counter, "<", Variable("len", Length(array), variables));
        var isIndexAssigned = _variables is [_, { Modifiers: null }];
        Give(_variables[0], new IndexAccess(array, isIndexAssigned ? new Assignment(_variables[1].Target, "=", counter) : counter));
        if (_variables is [_, var index] && !isIndexAssigned)
            Give(index, counter);
        return new CountingHead(Make.Declare("let", variables), test, head.Step is { } step ? Make.Assign(counter, step, "+=") : Increment(counter));
    }

    private CountingHead OverArrays()
    {
        List<Binding> variables = [];
        var arrays = head.Sources.ConvertAll(source => Keep(source, "ref", variables));
        var items = _variables.GetRange(0, arrays.Count);
        List<Node> lengths = [.. arrays.Select(Length)];
        for (var i = 0; i < items.Count; i++)
        {
            // The body reads these on every pass.
            if (items[i].IsCyclic || items[i].Initializer is not null)
                lengths[i] = Variable("len", lengths[i], variables);
        }
        var counter = Variable("i", Make.Number(0), variables);

        List<Node> required = [.. lengths.Where((_, i) => !items[i].IsCyclic && !IsPadded(items[i]))];
        var bounds = required.Count > 0 ? required : [.. lengths.Where((_, i) => !items[i].IsCyclic)];
        var end = bounds.Count > 1 ? Make.Call(Make.Word("Math"), required.Count > 0 ? "min" : "max", [.. bounds]) : bounds.FirstOrDefault();
        var test = end is null ? null : Make.Binary(counter, "<", Variable(arrays.Count == 1 ? "len" : "end", end, variables));

        for (var i = 0; i < items.Count; i++)
        {
            Node value = new IndexAccess(arrays[i], items[i].IsCyclic ? Make.Binary(counter, "%", lengths[i]) : counter);
            if (items[i].Initializer is { } fallback)
                value = new Conditional(Make.Binary(counter, "<", lengths[i]), value, fallback);
            Give(items[i], value, joins: true);
        }
        if (_variables.Count > items.Count)
            Give(_variables[^1], counter, joins: true);
        return new CountingHead(Make.Declare("let", variables), test, Increment(counter));
    }

    private static bool IsPadded(Binding item) => item.IsOptional || item.Initializer is not null;

    private CountingHead OverIterators()
    {
        List<Binding> variables = [];
        var iterators = head.Sources.ConvertAll(source =>
            Variable("iter", Make.Call(new IndexAccess(Make.Operand(source), Make.Member(Make.Word("Symbol"), "iterator"))), variables));
        var results = iterators.ConvertAll(_ => Variable("next", null, variables));
        List<Node> tests = [];
        for (var i = 0; i < iterators.Count; i++)
        {
            var advance = Make.Parens(Make.Assign(results[i], Make.Call(Make.Member(iterators[i], "next"))));
            tests.Add(IsPadded(_variables[i]) ? advance : Make.Not(Make.Member(advance, "done")));
            Node value = new MemberAccess(results[i], "value") { IsOptional = true };
            var isDone = new MemberAccess(results[i], "done") { IsOptional = true };
            if (IsPadded(_variables[i]))
                value = new Conditional(isDone, _variables[i].Initializer ?? Make.Word("undefined"), value);
            Give(_variables[i], value, joins: true);
        }
        if (_variables.Take(iterators.Count).All(IsPadded))
            tests.Add(Make.Parens(Make.Join("||", results.ConvertAll<Node>(result => Make.Not(Make.Member(result, "done"))))));

        var counter = _variables.Count > iterators.Count ? Variable("i", Make.Number(0), variables) : null;
        if (counter is not null)
            Give(_variables[^1], counter, joins: true);
        return new CountingHead(Make.Declare("let", variables), Make.Join("&&", tests), counter is null ? null : Increment(counter));
    }
}
