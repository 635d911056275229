namespace Civet.Core.Syntax;

internal sealed class Block(List<Node> statements) : Statement
{
    public List<Node> Statements = statements;

    /// <summary>Whether it prints without braces, as the body in <c>if (a) b</c> does.</summary>
    public bool IsBare;

    /// <summary>Whether the source has no body here at all.</summary>
    public bool IsAbsent;

    /// <summary>Whether the source has nothing but comments here.</summary>
    public bool IsCommentOnly;

    /// <summary>Whether it was written on its header's line, without braces.</summary>
    public bool IsInline;

    /// <summary>Whether it only groups the steps of a pipeline.</summary>
    public bool IsPipeline;

    /// <summary>Whether it is the body of a namespace, which is no scope for automatic declarations.</summary>
    public bool IsNamespace;

    /// <summary>Whether it is a <c>comptime</c> block left to run time, which gives its value through a function.</summary>
    public bool IsComptime;

    /// <summary>How many of the first statements come from the header, and so never give the block its value.</summary>
    public int PrefixLength;

    /// <summary>A final semicolon keeps the last statement from being the block's value.</summary>
    public bool EndsWithSemicolon;

    /// <summary>Where the first statement that the user wrote starts, or -1.</summary>
    public int Top => Statements.Find(static statement => statement.Start >= 0)?.Start ?? -1;

    [MethodImpl(Jit.Hot)]
    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.VisitAll(Statements);
        var expands = false;
        for (var i = 0; i < Statements.Count; i++)
            expands |= Statements[i] is StatementList;
        if (expands)
            Flatten();
        for (var i = 0; i < Statements.Count; i++)
            rewriter.VisitAll((Statements[i] as Statement)?.After);
    }

    public Block Braced()
    {
        IsBare = false;
        return this;
    }

    /// <summary>Replaces each <see cref="StatementList"/> among the statements with its items.</summary>
    public void Flatten()
    {
        var flat = new List<Node>();
        foreach (var statement in Statements)
        {
            IsBare &= statement is not StatementList { NeedsBraces: true };
            StatementList.Append(flat, statement);
        }
        Statements = flat;
    }
}

/// <summary>Several statements in place of one. The block that receives it takes the items in.</summary>
internal sealed class StatementList(List<Node> items) : Statement
{
    public readonly List<Node> Items = items;
    public bool NeedsBraces = true;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.VisitAll(Items);

    public static void Append(List<Node> statements, Node statement)
    {
        if (statement is not StatementList list)
        {
            statements.Add(statement);
            return;
        }
        var first = statements.Count;
        foreach (var item in list.Items)
            Append(statements, item);
        if (statements.Count == first)
            return;
        // The comments above the original statement belong above all that replaces it.
        if (list.Start >= 0)
            statements.Insert(first++, new EmptyStatement { IsAnchor = true }.At(list.Start, list.Start));
        list.Hoists?.ForEach(hoist => statements[first].Hoisting(hoist));
    }
}

internal sealed class EmptyStatement : Statement
{
    /// <summary>Whether it only holds a place for comments, and is no lone semicolon of the user's.</summary>
    public bool IsAnchor;
}

/// <summary>A second copy of the comments that start in a range, for code that stands apart from them.</summary>
internal sealed class RepeatedComments(int from, int to) : Statement
{
    public readonly int From = from, To = to;

    /// <summary>Ranges whose comments are not repeated.</summary>
    public List<Comment>? Except;
}

internal sealed class Declaration(string keyword, List<Binding> bindings) : Statement
{
    public string Keyword = keyword;
    public List<Binding> Bindings = bindings;

    /// <summary>Whether its patterns are already plain TypeScript.</summary>
    public bool IsLowered;

    /// <summary>Whether it binds the variables of a pattern that has matched.</summary>
    public bool IsFromMatch;

    /// <summary>Its last variable or pattern as the user wrote it, which gives its value as the last statement of a block.</summary>
    public Node? Result;

    /// <summary>Whether that value also repeats the comments after the keyword.</summary>
    public bool RepeatsLeadingComments;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.EnterAll(Bindings);
}

/// <summary><c>return</c>, <c>throw</c> or <c>debugger</c>.</summary>
internal sealed class KeywordStatement(string keyword, Node? operand) : Statement
{
    public readonly string Keyword = keyword;
    public Node? Operand = operand;

    /// <summary>Whether the reference leaves no space after the keyword.</summary>
    public bool LosesSpace;

    public override void RewriteChildren(Rewriter rewriter) => Operand = rewriter.Visit(Operand);
}

/// <summary><c>break</c> or <c>continue</c>.</summary>
internal sealed class Jump(string keyword) : Statement
{
    public readonly string Keyword = keyword;
    public Node? Label;

    /// <summary>The kind of statement named in <c>break for</c> or <c>continue switch</c>.</summary>
    public string? TargetKeyword;

    /// <summary>The value after <c>with</c>.</summary>
    public Node? Value;

    public override void RewriteChildren(Rewriter rewriter) => Value = rewriter.Visit(Value);
}

internal sealed class Labeled(Node label, Node body) : Statement
{
    public readonly Node Label = label;
    public Node Body = body;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.Enter(Label);
        Body = rewriter.Visit(Body);
        rewriter.VisitAll((Body as Statement)?.After);
    }
}

internal sealed class IfStatement(Node condition, Block then, Block? otherwise) : Statement
{
    /// <summary>A value, or before lowering a <see cref="Declaration"/>.</summary>
    public Node Condition = condition;

    public Block Then = then;
    public Block? Else = otherwise;
    public bool IsNegated;

    /// <summary>Whether it was lowered from a switch on patterns, where no match gives a loop no item.</summary>
    public bool IsMatch;

    /// <summary>Whether its condition was a declaration.</summary>
    public bool Declares;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Condition = rewriter.Visit(Condition);
        rewriter.Enter(Then);
        rewriter.Enter(Else);
    }
}

internal enum ClauseKind { Case, When, Pattern, Default }

internal sealed class SwitchClause(ClauseKind kind, List<Node> tests, Block body) : Node
{
    public readonly ClauseKind Kind = kind;
    public readonly List<Node> Tests = tests;
    public Block Body = body;

    /// <summary>Whether the <c>break</c> that <c>when</c> implies follows the body.</summary>
    public bool Breaks;

    /// <summary>Whether the body ended in <c>continue switch</c>.</summary>
    public bool FallsThrough;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.VisitAll(Tests);
        rewriter.Enter(Body);
    }
}

internal sealed class SwitchStatement(Node? subject, List<SwitchClause> clauses) : Statement
{
    public Node? Subject = subject;
    public readonly List<SwitchClause> Clauses = clauses;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Subject = rewriter.Visit(Subject);
        rewriter.EnterAll(Clauses);
    }
}

internal sealed class CatchClause(Binding? parameter, List<Node>? patterns, Block body) : Node
{
    public Binding? Parameter = parameter;
    public readonly List<Node>? Patterns = patterns;
    public readonly Block Body = body;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.Enter(Parameter);
        rewriter.VisitAll(Patterns);
        rewriter.Enter(Body);
    }
}

internal sealed class TryStatement(Block body) : Statement
{
    public readonly Block Body = body;
    public List<CatchClause> Catches = [];
    public Block? Else;
    public Block? Finally;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.Enter(Body);
        rewriter.EnterAll(Catches);
        rewriter.Enter(Else);
        rewriter.Enter(Finally);
    }
}

/// <summary>A <c>finally</c> without a <c>try</c>: it guards the rest of its block.</summary>
internal sealed class DeferredBlock(Block body) : Statement
{
    public readonly Block Body = body;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.Enter(Body);
}

internal sealed class DoBlock(Block body) : Statement
{
    public readonly Block Body = body;
    public bool IsGenerator;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.Enter(Body);
}

internal sealed class ComptimeBlock(Block body, Block? fallback) : Statement
{
    public readonly Block Body = body;
    public readonly Block? Fallback = fallback;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.Enter(Body);
        rewriter.Enter(Fallback);
    }
}
