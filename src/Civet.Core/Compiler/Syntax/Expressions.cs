namespace Civet.Core.Syntax;

// The expressions that TypeScript has too. They print as text in order: nothing adds parentheses by precedence, so a
// lowering that needs them makes a Parenthesized node.

internal sealed class Identifier(string name) : Node
{
    public readonly string Name = name;

    /// <summary>The name as written, when it holds characters that JavaScript allows only in a quoted key.</summary>
    public string? Unescaped
    {
        get => Spelling;
        init => Spelling = value;
    }
}

/// <summary>A variable of the compiler's own. It gets a name that the program does not use when it is first printed.</summary>
internal sealed class Temp(string stem = "ref") : Node
{
    public readonly string Stem = stem;
    public string? Name;

    /// <summary>A variable named after a property, which may be a reserved word.</summary>
    public static Temp Like(string name) => new(Parsing.Characters.IsReservedInJavaScript(name) ? "_" + name : name);
}

/// <summary>Output text, with <c>{0}</c> and so on standing for the names of <see cref="Temp"/>s.</summary>
internal sealed class Verbatim(string text, params Temp[] names) : Statement
{
    public readonly string Text = text;
    public readonly Temp[] Names = names;
}

internal enum LiteralKind
{
    Number,
    BigInt,
    String,
    Boolean,
    Null,
    Regex,

    /// <summary>A word that is not a variable: <c>this</c>, <c>super</c>, <c>new.target</c>, a made-up key.</summary>
    Word,
}

internal sealed class Literal(LiteralKind kind, string text) : Node
{
    public readonly LiteralKind Kind = kind;
    public readonly string Text = text;

    /// <summary>Whether its quotes allow holes. The reference takes no such string for a constant, even one without any.</summary>
    public bool AllowsHoles;
}

/// <summary>A template literal or template type. There is one more chunk than there are holes.</summary>
internal sealed class Template(List<string> chunks, List<Node> holes) : Node
{
    public readonly List<string> Chunks = chunks;
    public readonly List<Node> Holes = holes;

    /// <summary>The source ranges of the chunks, as start and end in turn.</summary>
    public List<int>? ChunkBounds;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.VisitAll(Holes);
}

internal sealed class ArrayLiteral(List<Node> elements) : Node
{
    public List<Node> Elements = elements;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.VisitAll(Elements);
}

/// <summary>The gap in <c>[a, , b]</c>.</summary>
internal sealed class Hole : Node;

internal sealed class ObjectLiteral(List<Node> properties) : Node
{
    public List<Node> Properties = properties;

    /// <summary>Whether the braces were left out.</summary>
    public bool IsImplicit;

    /// <summary>Whether its only value has taken a postfix clause that looks like the whole line's.</summary>
    public bool TakesPostfixOfLine;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.VisitAll(Properties);
}

/// <summary>A property. Without a key it is a shorthand: <c>{a}</c>, or before lowering <c>{a.b()}</c>.</summary>
internal sealed class Property(Node? key, Node value) : Node
{
    public Node? Key = key;
    public Node Value = value;
    public bool IsOptional;

    /// <summary>Whether only the value was written, so that the property also reads as a statement.</summary>
    public bool IsShorthand = key is null;

    public bool FollowsComma;

    /// <summary>Whether it shares a temporary with its neighbours, as those from <c>f().{a, b}</c> do.</summary>
    public bool SharesTemp;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Key = rewriter.Visit(Key);
        Value = rewriter.Visit(Value);
    }
}

/// <summary>A node with one operand.</summary>
internal abstract class Wrapper(Node operand) : Node
{
    public Node Operand = operand;

    public override void RewriteChildren(Rewriter rewriter) => Operand = rewriter.Visit(Operand);
}

internal sealed class ComputedKey(Node operand) : Wrapper(operand);

internal sealed class Spread(Node operand) : Wrapper(operand);

internal sealed class Parenthesized(Node operand) : Wrapper(operand);

/// <summary><c>new</c> and the whole chain after it.</summary>
internal sealed class NewExpression(Node operand) : Wrapper(operand);

/// <summary>A prefix operator, on a value (<c>-</c>, <c>await</c>) or on a type (<c>keyof</c>).</summary>
internal sealed class Unary(string @operator, Node operand) : Wrapper(operand)
{
    public readonly string Operator = @operator;

    /// <summary>Whether it is <c>typeof</c> in a type.</summary>
    public bool IsTypeQuery;
}

internal sealed class Update(string @operator, Node operand, bool isPrefix) : Wrapper(operand)
{
    public readonly string Operator = @operator;
    public readonly bool IsPrefix = isPrefix;
}

internal sealed class Cast(Node operand, string keyword, Node type) : Wrapper(operand)
{
    public readonly string Keyword = keyword;
    public Node Type = type;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        Type = rewriter.Visit(Type);
    }
}

internal sealed class Yield(Node? operand, bool delegates) : Node
{
    public Node? Operand = operand;
    public readonly bool Delegates = delegates;

    /// <summary>Whether a generator loop made it.</summary>
    public bool IsImplied;

    public override void RewriteChildren(Rewriter rewriter) => Operand = rewriter.Visit(Operand);
}

/// <summary>Operands and operators in source order. Kept flat, so that a long sum is not a deep tree.</summary>
internal sealed class Binary(List<Node> operands, List<Operator> operators) : Node
{
    public readonly List<Node> Operands = operands;
    public readonly List<Operator> Operators = operators;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.VisitAll(Operands);
}

/// <summary>A conditional value, or a conditional type whose test is a <see cref="TypeTest"/>.</summary>
internal sealed class Conditional(Node test, Node whenTrue, Node whenFalse) : Node
{
    public Node Test = test;
    public Node WhenTrue = whenTrue;
    public Node WhenFalse = whenFalse;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Test = rewriter.Visit(Test);
        WhenTrue = rewriter.Visit(WhenTrue);
        WhenFalse = rewriter.Visit(WhenFalse);
    }
}

internal sealed class Assignment(Node target, string @operator, Node value) : Node
{
    public Node Target = target;
    public string Operator = @operator;
    public Node Value = value;

    /// <summary>The function of an assignment such as <c>a min= b</c> or <c>a %%= b</c>.</summary>
    public Operator? Function;

    /// <summary>Whether the compiler wrote it, so that it needs no lowering and declares nothing.</summary>
    public bool IsGenerated;

    /// <summary>Whether it stands for an abstract class, whose value is read back from its name.</summary>
    public bool DefinesAbstractClass;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Target = rewriter.Visit(Target);
        Value = rewriter.Visit(Value);
    }
}

internal sealed class Sequence(List<Node> items) : Node
{
    public readonly List<Node> Items = items;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.VisitAll(Items);
}
