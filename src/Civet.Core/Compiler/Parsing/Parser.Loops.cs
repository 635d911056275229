using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// for, while, until, loop and do.
internal sealed partial class Parser
{
    private Loop? ParseLoop(string keyword, int start)
    {
        if (ParseLoopHeader(keyword, AbsentBlock()) is not { } loop)
            return null;
        loop.Body = ParseControlledBlock(prefersObject: false);
        return Finish(loop, start);
    }

    /// <summary>All of a loop between its keyword and its body.</summary>
    private Loop? ParseLoopHeader(string keyword, Block body)
    {
        var isGenerator = Eat('*');
        var loop = keyword switch
        {
            "for" => ParseForHeader(body),
            "loop" => new Loop(keyword, Make.Boolean(true), body),
            _ => ParseCondition() is { } condition ? new Loop(keyword, condition, body) { IsNegated = keyword == "until" } : null,
        };
        loop?.IsGenerator = isGenerator;
        return loop;
    }

    private Node ParseDo(int start)
    {
        var isGenerator = Eat('*');
        var body = ParseOwnBlock();
        var end = _pos;
        // The condition is looked for on the next line even if that is dedented.
        var p = SkipTrivia(_pos);
        var isNegated = IsWord(p, "until");
        if (At(p + "while".Length) != ':' && EatWordAt(p, isNegated ? "until" : "while") && ParseCondition() is { } condition)
            return Finish(new Loop("do", condition, body) { IsNegated = isNegated, IsGenerator = isGenerator }, start);
        _pos = end;
        return Finish(new DoBlock(body) { IsGenerator = isGenerator }, start);
    }

    private Loop? ParseForHeader(Block body)
    {
        using var scope = With(Limits.Header);
        var start = _pos;
        var p = SkipSpace(_pos);
        var reduction = ReductionNamed(WordAt(p));
        Node? head = null;
        if (reduction != Reduction.None)
        {
            _pos = p + WordAt(p).Length;
            head = IsFollowedBySpace(_pos) ? ParseForHead() : null;
        }
        if (head is null)
        {
            (_pos, reduction) = (start, Reduction.None);
            if ((head = ParseForHead()) is null)
                return null;
        }

        var loop = new Loop("for", head, body) { Reduction = reduction };
        var when = SkipUnlessDedented(_pos);
        var end = _pos;
        if (EatWordAt(when, "when") && (loop.Filter = ParseExpression()) is null)
            _pos = end;
        if (loop.Filter is not null)
            compilation.Comments.Drop(end, when);
        if (head is ForHead { Step: null } unstepped && EatWord("by"))
            unstepped.Step = ParseExpression();
        return loop;
    }

    private static Reduction ReductionNamed(string word) => word switch
    {
        "some" => Reduction.Some,
        "every" => Reduction.Every,
        "count" => Reduction.Count,
        "first" => Reduction.First,
        "sum" => Reduction.Sum,
        "product" => Reduction.Product,
        "min" => Reduction.Min,
        "max" => Reduction.Max,
        "join" => Reduction.Join,
        "concat" => Reduction.Concat,
        _ => Reduction.None,
    };

    private Node? ParseForHead()
    {
        var start = _pos;
        var awaits = EatWord("await");
        var afterAwait = _pos;
        var word = !_language.CoffeeForLoops && EatWord("each") ? "each" : EatWord("own") ? "own" : null;
        var head = word is null ? null : ParseForClauses();
        if (head is not ForHead)
        {
            (_pos, word) = (afterAwait, null);
            head = ParseForClauses();
        }
        if (head is ForHead iteration)
            (iteration.Awaits, iteration.IsEach, iteration.IsOwn) = (awaits, word == "each", word == "own");
        return head ?? Backtrack(start);
    }

    private Node? ParseForClauses()
    {
        var start = _pos;
        var open = SkipSpace(_pos);
        if (At(open) == '(' && !_language.CoffeeForLoops)
        {
            using var scope = Indented(_indent, Limits.Header);
            _pos = SkipTrivia(open + 1);
            if ((ParseIteration() ?? (Node?)ParseCountingHead(isEnclosed: true)) is { } enclosed && EatCloser(')', open))
                return enclosed;
            _pos = start;
        }
        if ((ParseIteration() ?? (_language.CoffeeForLoops ? null : (Node?)ParseCountingHead(isEnclosed: false))) is { } head)
            return head;
        if (At(open) != '[' || ParseBrackets(open) is not Interval range)
            return Backtrack(start);
        return Finish(new ForHead([], _language.CoffeeForLoops ? "in" : "of", [range]) { Step = EatWord("by") ? ParseExpression() : null }, open);
    }

    private ForHead? ParseIteration()
    {
        var start = _pos;
        List<Binding> variables = [];
        do
        {
            if (ParseLoopVariable() is not { } variable)
                return (ForHead?)Backtrack(start);
            variables.Add(variable);
        }
        while (Eat(','));

        var p = SkipTrivia(_pos);
        var word = WordAt(p);
        if (word is not ("of" or "in") && !(word == "from" && _language.CoffeeForLoops))
        {
            Fail(p, "'of' or 'in'");
            return (ForHead?)Backtrack(start);
        }
        _pos = p + word.Length;
        var head = new ForHead(variables, word, []);
        do
        {
            if (ParseLoopSource() is not { } source)
                return (ForHead?)Backtrack(start);
            head.Sources.Add(source);
        }
        while (EatCommaBeforeSource());
        if (EatWord("by") && (head.Step = ParseExpression()) is null)
            return (ForHead?)Backtrack(start);
        return Finish(head, variables[0].Start);
    }

    private Node? ParseLoopSource()
    {
        var start = _pos;
        if (ParseExpression() is { } source)
            return source;
        if (!TryDeeperLine(out var line))
            return null;
        using var scope = Continued(line.Level);
        _pos = line.Start;
        return ParseExpression() ?? Backtrack(start);
    }

    private bool EatCommaBeforeSource()
    {
        var start = _pos;
        if (Eat(',') && _pos is var afterComma && ParseLoopSource() is not null)
        {
            _pos = afterComma;
            return true;
        }
        _pos = start;
        return false;
    }

    private Binding? ParseLoopVariable()
    {
        var p = SkipSpace(_pos);
        var keyword = WordAt(p) is "const" or "let" or "var" ? WordAt(p) : null;
        _pos = p + (keyword?.Length ?? 0);
        if (ParsePattern() is not { } target || target is Literal)
            return null;

        var declares = !_language.CoffeeForLoops && !AssignsToProperty(target);
        var variable = new Binding(target) { Modifiers = keyword ?? (declares ? "const" : null) };
        if (!ParseAnnotation(variable))
            return null;
        variable.IsCyclic = Eat('%');
        if (IsEquals(SkipSpace(_pos)) && Eat('=') && (variable.Initializer = _language.CoffeeOf ? ParseBinary() : ParseUnary()) is null)
            return null;
        return Finish(variable, p);
    }

    private static bool AssignsToProperty(Node target) =>
        target is PinPattern || (target is Destructuring pattern && pattern.Parts.Exists(part => part.Target is PinPattern));

    private CountingHead? ParseCountingHead(bool isEnclosed)
    {
        var start = _pos;
        using var scope = isEnclosed ? Unlimited() : Continued(_indent);
        var initializer = ParseDeclaration() ?? ParseSequence();
        if (!EatSeparator())
            return (CountingHead?)Backtrack(start);
        var test = ParseExpression();
        if (!EatSeparator())
            return (CountingHead?)Backtrack(start);
        using var update = With(isEnclosed ? Limits.None : Limits.NoOperatorOnLaterLine);
        return Finish(new CountingHead(initializer, test, AtLineEnd(_pos) ? null : ParseSequence()), start);

        bool EatSeparator()
        {
            var isEaten = Expect(';', isEnclosed ? SkipTrivia(_pos) : SkipSpace(_pos));
            _pos = isEaten && isEnclosed ? SkipTrivia(_pos) : _pos;
            return isEaten;
        }
    }
}
