namespace Civet.Core.Syntax;

/// <summary>
/// A pattern with what may surround it: a variable of a declaration or loop, a parameter, or an element or property of
/// another pattern. Its target is an <see cref="Identifier"/>, a <see cref="Hole"/>, a literal or a node of this file.
/// </summary>
internal sealed class Binding(Node target) : Node
{
    /// <summary>The property, in an object pattern; null there when the target names it.</summary>
    public Node? Key;

    public Node Target = target;
    public Node? Type;
    public Node? Initializer;
    public bool IsRest;
    public bool IsOptional;
    public bool IsDefinite;

    /// <summary><c>{a^: …}</c>: the key is bound as well as taken apart.</summary>
    public bool BindsKey;

    /// <summary>Whether the key that it binds is a word that Civet reserves and JavaScript does not.</summary>
    public bool BindsKeyword;

    /// <summary>Whether it was written <c>^a</c> or <c>a^pattern</c> in an assignment, so that it never declares its variable.</summary>
    public bool IsPinned;

    /// <summary><c>for each a% of …</c>.</summary>
    public bool IsCyclic;

    /// <summary>A parameter's <c>public readonly</c>, or a loop variable's <c>let</c>.</summary>
    public string? Modifiers;

    /// <summary>Whether the key is left out when the target gets the same name.</summary>
    public bool MayBeShorthand;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Key = rewriter.Visit(Key);
        Target = rewriter.Visit(Target);
        Type = rewriter.Visit(Type);
        Initializer = rewriter.Visit(Initializer);
    }

    public Binding Copy() => (Binding)MemberwiseClone();
}

internal abstract class Destructuring(List<Binding> parts) : Node
{
    public List<Binding> Parts = parts;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.EnterAll(Parts);
}

internal sealed class ArrayPattern(List<Binding> parts) : Destructuring(parts)
{
    /// <summary>A final comma counts as an element among those after a rest.</summary>
    public bool EndsWithComma;

    /// <summary>How many elements follow the rest, when some that only test have been taken out.</summary>
    public int? SplicedCount;
}

internal sealed class ObjectPattern(List<Binding> parts) : Destructuring(parts);

/// <summary><c>@a</c> or <c>#a</c>: binds a property of <c>this</c>.</summary>
internal sealed class ThisPattern(Identifier name) : Node
{
    public readonly Identifier Name = name;

    /// <summary>Holds the value on its way to the property.</summary>
    public readonly Temp Variable = Temp.Like(name.Name.TrimStart('#'));
}

/// <summary><c>^a</c> or <c>a.b</c>: something that exists already, to compare with or assign to.</summary>
internal sealed class PinPattern(Node operand) : Wrapper(operand);

/// <summary><c>a^pattern</c>.</summary>
internal sealed class NamedPattern(Node name, Node pattern) : Node
{
    public Node Name = name;
    public Node Pattern = pattern;

    /// <summary>What the pattern takes apart, if not the name: a repeated name stands for all its values.</summary>
    public Node? Source;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Name = rewriter.Visit(Name);
        Pattern = rewriter.Visit(Pattern);
    }
}

/// <summary><c>&gt; 0</c>: a test in which <see cref="Subject"/> stands for the value matched.</summary>
internal sealed class ConditionPattern(Temp subject, Node test) : Wrapper(test)
{
    public readonly Temp Subject = subject;
}
