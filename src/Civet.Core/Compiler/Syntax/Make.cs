namespace Civet.Core.Syntax;

/// <summary>Builds the code that the compiler writes itself.</summary>
internal static class Make
{
    public static Literal Word(string text) => new(LiteralKind.Word, text);

    public static Literal Number(long value) => new(LiteralKind.Number, value.ToString(System.Globalization.CultureInfo.InvariantCulture));

    public static Literal String(string value) => new(LiteralKind.String, StringText.Quote(value));

    public static Literal Boolean(bool value) => new(LiteralKind.Boolean, value ? "true" : "false");

    public static Literal Null() => new(LiteralKind.Null, "null");

    public static Literal This() => Word("this");

    public static Unary Undefined() => new("void", Number(0));

    public static MemberAccess Member(Node target, string name) => new(target, name);

    /// <summary><c>target.name</c>, or <c>target["name"]</c> for a name that JavaScript allows only in quotes.</summary>
    public static Link Member(Node target, Identifier name) => name.Unescaped is { } text && text[0] != '#'
        ? new IndexAccess(target, String(text).At(name))
        : new MemberAccess(target, name.Name) { NameStart = name.Start };

    /// <summary>Reads the property that an object literal's key would write.</summary>
    public static Link Access(Node target, Node key) => key switch
    {
        Identifier name => Member(target, name),
        ComputedKey computed => new IndexAccess(target, computed.Operand),
        Literal { Kind: LiteralKind.Word } word => Member(target, word.Text),
        _ => new IndexAccess(target, key),
    };

    /// <summary>A name as the key of a property.</summary>
    public static Node Key(Identifier name) => name.Unescaped is { } text && text[0] != '#' ? String(text).At(name) : name;

    public static Call Call(Node callee, params Node[] arguments) => new(callee, [.. arguments]);

    public static Call Call(Node target, string method, params Node[] arguments) => new(Member(target, method), [.. arguments]);

    public static Binary Binary(Node left, string @operator, Node right) => new([left, right], [Operator.Native(@operator)]);

    /// <summary>The operands joined by one operator; a single operand stands alone.</summary>
    public static Node Join(string @operator, List<Node> operands) => operands.Count == 1
        ? operands[0]
        : new Binary(operands, [.. Enumerable.Repeat(Operator.Native(@operator), operands.Count - 1)]);

    public static Assignment Assign(Node target, Node value, string @operator = "=") => new(target, @operator, value) { IsGenerated = true };

    public static Parenthesized Parens(Node inner) => new(inner);

    /// <summary>The expression in a form that any operator or access can apply to.</summary>
    public static Node Operand(Node expression) => expression.IsPrimary() ? expression : Parens(expression);

    public static Unary Not(Node expression) => new("!", Operand(expression));

    public static Binary NotNull(Node expression) => Binary(expression, "!=", Null());

    public static Block Block(params Node[] statements) => new([.. statements]);

    public static Block Bare(Node statement) => new([statement]) { IsBare = true };

    public static StatementList Statements(params Node[] statements) => new([.. statements]);

    public static KeywordStatement Return(Node? value) => new("return", value) { Start = value?.Start ?? -1 };

    public static IfStatement If(Node condition, Block then, Block? otherwise = null) => new(condition, then, otherwise);

    public static Binding Bind(Node target, Node? value = null, Node? type = null) => new(target) { Initializer = value, Type = type };

    public static Declaration Declare(string keyword, List<Binding> bindings) => new(keyword, bindings) { IsLowered = true };

    public static Declaration Declare(string keyword, Node target, Node? value = null, Node? type = null) =>
        Declare(keyword, [Bind(target, value, type)]);

    public static Function Arrow(Node body, params Node[] parameters) =>
        new(FunctionForm.Arrow, new Signature([.. parameters.Select(parameter => new Binding(parameter))]), body);

    public static CompositeType Union(params Node[] members) => new([.. members], [.. members.Select((_, i) => i == 0 ? null : "|")]);

    /// <summary><c>temp = value</c>, with the declaration of <c>temp</c> hoisted.</summary>
    public static Assignment Store(Temp temp, Node value) => Assign(temp, value).Hoisting(Declare("let", temp));

    /// <summary>Lets a value be used twice: the first use evaluates it and the later ones read it back.</summary>
    public static (Node First, Node Again) Once(Node value, string stem = "ref")
    {
        if (value.IsSimple())
            return (value, value);
        var temp = new Temp(stem);
        if (value is Function { IsCutOff: true } partial)
        {
            partial.Body = Assign(temp, partial.Body!);
            return (Parens(partial).Hoisting(Declare("let", temp)), temp);
        }
        return (Parens(Store(temp, value)), temp);
    }
}
