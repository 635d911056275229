using Civet.Core.Parsing;
using Civet.Core.Syntax;

namespace Civet.Core.Printing;

/// <summary>
/// Civet's grammar is looser than TypeScript's, and the reference compiler emits such code as it is. These checks refuse
/// what could not be parsed again. The printer calls them, as they apply only to what is printed, after all lowering.
/// </summary>
internal sealed class OutputGrammar(Compilation compilation)
{
    /// <summary>Outside a generator or an async function, TypeScript reads the keyword before such an operand as a name.</summary>
    public static bool HidesKeyword(Node operand) => operand.FirstToken() switch
    {
        ObjectLiteral or ObjectPattern or JsxElement or Update or Literal { Kind: LiteralKind.Regex } => true,
        Unary unary => unary.Operator is "!" or "~",
        Function function => function is { Form: FunctionForm.Arrow, IsAsync: false },
        ArrayLiteral array => array.Elements.Count == 0 || array.Elements.Exists(static element => element is Spread or Hole),
        _ => false,
    };

    public void CheckTarget(Node target)
    {
        if (target is Unary or Update or Binary or Function or JsxElement || IsSigned(target.ChainHead()))
            Refuse(target, CompilerCodes.InvalidAssignment, "This cannot be assigned to. Assign to a variable or a property.");
    }

    public void CheckLeftOperand(Node left, Operator @operator)
    {
        if (@operator.Text is not ("**" or "<"))
            return;
        while (left is Binary inner)
            left = inner.Operands[^1];
        if (@operator.Text == "**" && (left is Unary || IsSigned(left.ChainHead())))
            Refuse(left, CompilerCodes.InvalidOperator, "A sign or prefix operator before '**' is ambiguous. Write '(-a) ** b' or '-(a ** b)'.");
        if (@operator.Text == "<" && left is JsxElement)
            Refuse(left, CompilerCodes.InvalidOperator, "The '<' after this element starts no valid tag.");
    }

    public void CheckCall(Link call)
    {
        if (call.Target is JsxElement element)
            Refuse(element, CompilerCodes.UnexpectedIndent, "What follows this element would call it. Indent its children alike, and nothing else below it.");
    }

    public void CheckCreation(NewExpression creation)
    {
        // Only what precedes the first call is the class.
        var isOptional = false;
        for (var link = creation.Operand as Link; link is not null; link = link.Target as Link)
            isOptional = link.IsOptional || (isOptional && link is not Call);
        if (isOptional)
            Refuse(creation, CompilerCodes.InvalidOperator, "'new' cannot take an optional chain. Put the class in parentheses.");
    }

    /// <summary>For an expression that stands alone, not among arguments or elements.</summary>
    public void CheckWhole(Node expression)
    {
        if (expression is Spread || (expression is Sequence sequence && sequence.Items.Exists(static item => item is Spread)))
            Refuse(expression, CompilerCodes.MisplacedStatement, "'...' can start a statement only at the end of a loop whose values are gathered.");
    }

    public void CheckMember(Node member)
    {
        if (member is Member { Key: { } key } and (Field or Method { Marker: not null }) && key.IsWord("constructor"))
            Refuse(key, CompilerCodes.InvalidProperty, "In a class, '(' must follow 'constructor'.");
    }

    public void CheckDeclared(Node declaration)
    {
        if (declaration is Function { Form: FunctionForm.Keyword, Name: null } or ClassExpression { Name: null })
            Refuse(declaration, CompilerCodes.MisplacedStatement, "This declaration needs a name.");
    }

    public void CheckTupleLabel(Identifier label)
    {
        // These also start a type, or are reserved only in strict code.
        var isAccepted = label.Name is "await" or "false" or "function" or "import" or "interface" or "let" or "new" or "null" or "private"
            or "protected" or "public" or "static" or "this" or "true" or "typeof" or "void" or "yield";
        if (!isAccepted && Characters.IsReservedInJavaScript(label.Name))
            Refuse(label, CompilerCodes.ReservedWord, $"TypeScript does not allow '{label.Name}' as the name of a tuple's element. Choose another.");
    }

    public void CheckTypeQuery(Unary query)
    {
        if (!TypeQueries.Accepts(query.Operand))
            Refuse(query.Operand, CompilerCodes.InvalidType, "TypeScript's 'typeof' cannot give the type of this expression. Write the type, or use a variable.");
    }

    /// <summary>For a type that is not by itself a function's result.</summary>
    public void CheckInnerType(TypeTest test)
    {
        if (test is { Word: "is", Left: Identifier })
            Refuse(test, CompilerCodes.InvalidType, "An 'is' result cannot be optional, or that of an async function. Write 'boolean'.");
    }

    public void CheckLiteral(Literal literal)
    {
        if (literal.Kind == LiteralKind.String)
            CheckEscapes(literal.Text, literal);
        else if (literal.Kind == LiteralKind.Regex && !IsClosedRegex(literal.Text))
            Refuse(literal, CompilerCodes.InvalidLiteral, "This regular expression starts with '*', or has a '[' that is not closed.");
        else if (literal.Kind == LiteralKind.BigInt && literal.Text.Contains('.'))
            Refuse(literal, CompilerCodes.InvalidLiteral, "A number that ends in 'n' must be whole.");
    }

    /// <summary>For the text of a string, or of a template that has no tag.</summary>
    public void CheckEscapes(string text, Node origin)
    {
        for (var i = text.IndexOf('\\'); i >= 0 && i + 1 < text.Length; i = text.IndexOf('\\', i + 2))
        {
            var isOctal = Characters.IsDigit(text[i + 1]) && (text[i + 1] != '0' || (i + 2 < text.Length && Characters.IsDigit(text[i + 2])));
            if (isOctal || (text[i + 1] is 'x' or 'u' && !StringText.TryReadCodePoint(text, i, out _, out _)))
                Refuse(origin, CompilerCodes.InvalidLiteral, $"The escape that starts with '\\{text[i + 1]}' is not valid. For a backslash, write '\\\\'.");
        }
    }

    /// <summary>A node of the compiler's own is located by the user's code inside it.</summary>
    public void Refuse(Node node, string code, string message) =>
        compilation.Error(node.Start >= 0 ? node : Search.All(node, static part => part.Start >= 0).FirstOrDefault() ?? node, code, message);

    private static bool IsSigned(Node node) => node is Literal { Text: ['-' or '+', ..] };

    private static bool IsClosedRegex(string text)
    {
        var isInClass = false;
        for (var i = 1; i < text.Length; i += text[i] == '\\' ? 2 : 1)
            isInClass = text[i] == '[' || (isInClass && text[i] != ']');
        return !isInClass && text[1] != '*';
    }
}
