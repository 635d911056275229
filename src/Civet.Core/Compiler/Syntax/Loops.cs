namespace Civet.Core.Syntax;

internal enum Reduction { None, Some, Every, Count, First, Sum, Product, Min, Max, Join, Concat }

internal sealed class Loop(string keyword, Node head, Block body) : Statement
{
    /// <summary>As written: <c>for</c>, <c>while</c>, <c>until</c>, <c>loop</c> or <c>do</c>.</summary>
    public readonly string Keyword = keyword;

    /// <summary>The condition, or for a <c>for</c> loop one of the heads in this file.</summary>
    public Node Head = head;

    public Block Body = body;
    public Node? Filter;
    public bool IsNegated;
    public bool IsGenerator;
    public Reduction Reduction;

    /// <summary>Whether it stands in an object literal and gathers properties.</summary>
    public bool BuildsObject;

    /// <summary>The patterns whose values a loop without a body lists.</summary>
    public List<Node>? Items;

    /// <summary>The label that <c>break for</c> and its like need.</summary>
    public Temp? Label;

    /// <summary>Before lowering, whether the header says more than JavaScript's can, so that the body must start with the rest.</summary>
    public bool HeaderFillsBody => Filter is not null || Head
        is ForHead { IsEach: true } or ForHead { IsOwn: true } or ForHead { Variables: [_, _, ..] or [{ Type: not null }] }
        or ForHead { Variables: [_], Sources: [Interval], Word: "of" } or ForHead { Variables: [{ Modifiers: null }], Sources: [Interval] };

    /// <summary>Whether it is neither a generator nor a reduction, which have a value wherever they stand.</summary>
    public bool IsPlain => !IsGenerator && Reduction == Reduction.None;

    public override void RewriteChildren(Rewriter rewriter)
    {
        if (Keyword == "do")
            rewriter.Enter(Body);
        Head = rewriter.Visit(Head);
        Filter = rewriter.Visit(Filter);
        if (Keyword != "do")
            rewriter.Enter(Body);
    }
}

/// <summary><c>init; test; update</c>.</summary>
internal sealed class CountingHead(Node? initializer, Node? test, Node? update) : Node
{
    public Node? Initializer = initializer;
    public Node? Test = test;
    public Node? Update = update;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Initializer = rewriter.Visit(Initializer);
        Test = rewriter.Visit(Test);
        Update = rewriter.Visit(Update);
    }
}

/// <summary>JavaScript's <c>variable of source</c> or <c>variable in source</c>.</summary>
internal sealed class IteratingHead(Node variable, string word, Node source, bool awaits) : Node
{
    public Node Variable = variable;
    public readonly string Word = word;
    public Node Source = source;
    public readonly bool Awaits = awaits;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Variable = rewriter.Visit(Variable);
        Source = rewriter.Visit(Source);
    }
}

/// <summary>Civet's <c>for</c> head as written. A variable without a keyword is assigned, not declared.</summary>
internal sealed class ForHead(List<Binding> variables, string word, List<Node> sources) : Node
{
    public readonly List<Binding> Variables = variables;
    public readonly string Word = word;
    public readonly List<Node> Sources = sources;
    public Node? Step;
    public bool Awaits;
    public bool IsEach;
    public bool IsOwn;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.EnterAll(Variables);
        for (var i = 0; i < Sources.Count; i++)
        {
            // A loop counts through a range instead of building it, so the range itself is left alone.
            if (Sources[i] is Interval range)
                range.RewriteChildren(rewriter);
            else
                Sources[i] = rewriter.Visit(Sources[i]);
        }
        Step = rewriter.Visit(Step);
    }
}
