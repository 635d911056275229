namespace Civet.Core.Syntax;

internal enum Associativity { Left, Right, None, Relational, Arguments }

internal enum OperatorForm
{
    /// <summary>JavaScript has it.</summary>
    Native,

    /// <summary>A call of the user's function of that name.</summary>
    Custom,

    /// <summary>A call of a helper function.</summary>
    Helper,

    /// <summary>A call of a method of the left operand.</summary>
    Method,

    /// <summary>CoffeeScript's <c>in</c>.</summary>
    IndexOf,

    /// <summary><c>is like</c>.</summary>
    Like,
}

/// <summary>A binary operator. <c>Text</c> is its JavaScript spelling, or the name of its function or method.</summary>
internal sealed record Operator(string Text, double Precedence, OperatorForm Form = OperatorForm.Native)
{
    public Associativity Associativity { get; init; }

    public bool IsNegated { get; init; }

    /// <summary>Whether the operands trade places, as in <c>a is in b</c>.</summary>
    public bool IsReversed { get; init; }

    /// <summary>Where it stands in the source; set only on operators that are not native.</summary>
    public int Position { get; init; } = -1;

    public bool IsComparison => Associativity == Associativity.Relational;

    public static Operator Or => Native("||");

    public static Operator And => Native("&&");

    public static Operator Native(string text) => Natives[text];

    private static Dictionary<string, Operator> Natives { get; } = ListNatives();

    private static Dictionary<string, Operator> ListNatives()
    {
        Dictionary<string, Operator> natives = [];
        Add(Precedences.Or, Associativity.Left, "||", "??");
        Add(Precedences.And, Associativity.Left, "&&");
        Add(Precedences.BitwiseOr, Associativity.Left, "|");
        Add(Precedences.BitwiseXor, Associativity.Left, "^");
        Add(Precedences.BitwiseAnd, Associativity.Left, "&");
        Add(Precedences.Equality, Associativity.Relational, "==", "!=", "===", "!==");
        Add(Precedences.Relational, Associativity.Relational, "<", "<=", ">", ">=", "in", "instanceof");
        Add(Precedences.Shift, Associativity.Left, "<<", ">>", ">>>");
        Add(Precedences.Additive, Associativity.Left, "+", "-");
        Add(Precedences.Multiplicative, Associativity.Left, "*", "/", "%");
        Add(Precedences.Exponent, Associativity.Right, "**");
        return natives;

        void Add(double precedence, Associativity associativity, params string[] texts)
        {
            foreach (var text in texts)
                natives[text] = new Operator(text, precedence) { Associativity = associativity };
        }
    }
}

/// <summary>Whole numbers, so that <c>looser</c> and <c>tighter</c> can put a user's operator in between.</summary>
internal static class Precedences
{
    public const double Or = 1, Xor = 2, And = 3, BitwiseOr = 4, BitwiseXor = 5, BitwiseAnd = 6, Equality = 7,
        Relational = 8, Custom = 9, Shift = 10, Additive = 11, Multiplicative = 12, Exponent = 13;

    public const double Step = 1.0 / 64;
}
