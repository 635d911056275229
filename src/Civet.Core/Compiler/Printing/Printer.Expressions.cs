using Civet.Core.Syntax;

namespace Civet.Core.Printing;

// Operators and literals.
internal sealed partial class Printer
{
    [MethodImpl(Jit.Hot)]
    private bool PrintExpression(Node node)
    {
        switch (node)
        {
            case Binary binary:
                PrintBinary(binary);
                break;
            case Parenthesized parentheses:
                Write('(');
                Print(parentheses.Operand);
                MarkCloser(parentheses.End, ')');
                Write(')');
                break;
            case Assignment assignment:
                _grammar.CheckTarget(assignment.Target);
                Print(assignment.Target);
                MarkCommentsAfter(assignment.Start >= 0 ? assignment.Target : null);
                Write(' ');
                Write(assignment.Operator);
                PrintSpaced(assignment.Value);
                break;
            case ObjectLiteral literal:
                PrintList('{', literal.Properties, '}', literal.End);
                break;
            case Property property:
                PrintProperty(property.Key is { Start: < 0 } && IsNamedLike(property.Value, property.Key) ? null : property.Key, property.Value);
                break;
            case ArrayLiteral array:
                PrintList('[', array.Elements, ']', array.End);
                break;
            case Function function:
                PrintFunction(function);
                break;
            case Unary unary:
                PrintUnary(unary);
                break;
            case Template template:
                PrintTemplate(template);
                break;
            case Conditional conditional:
                Print(conditional.Test is Function { Form: FunctionForm.Arrow, Body: Block } ? Make.Parens(conditional.Test) : conditional.Test);
                Write(" ?");
                PrintSpaced(conditional.WhenTrue);
                Write(" :");
                PrintSpaced(conditional.WhenFalse);
                break;
            default:
                return PrintRareExpression(node);
        }
        return true;
    }

    /// <summary>Whether a variable of the compiler's has come to have its key's name, so that the key can be left out.</summary>
    private bool IsNamedLike(Node value, Node? key) => value is Temp temp && key.KeyName() == names.Of(temp);

    private bool PrintRareExpression(Node node)
    {
        switch (node)
        {
            case Update update:
                PrintUpdate(update);
                break;
            case Cast cast:
                Print(cast.Operand);
                PrintTyped($" {cast.Keyword} ", cast.Type, cast.Start < 0 ? -1 : cast.Operand.End);
                break;
            case Spread spread:
                Write("...");
                Print(spread.Operand);
                break;
            case NewExpression creation:
                _grammar.CheckCreation(creation);
                Write("new ");
                Print(OutsideJsx(creation.Operand));
                break;
            case ComputedKey key:
                Write('[');
                Print(key.Operand);
                Write(']');
                break;
            case Yield yield:
                if (_owner is not Function { IsGenerator: true } && yield is { Delegates: false, Operand: { } yielded } && OutputGrammar.HidesKeyword(yielded))
                    _grammar.Refuse(yield, CompilerCodes.InvalidFunction, "'yield' needs a function around it.");
                PrintKeyword(yield.Delegates ? "yield*" : "yield", yield.Operand);
                break;
            case Sequence sequence:
                PrintSeparated(sequence.Items);
                break;
            case ClassExpression definition:
                PrintClass(definition);
                break;
            case Member member:
                PrintMember(member);
                break;
            case ModuleBinding renaming:
                Print(renaming.Name);
                Write(" as ");
                Print(renaming.Alias!);
                break;
            case ComptimeValue value:
                PrintComptime(value);
                break;
            default:
                return node is Hole;
        }
        return true;
    }

    /// <summary>A word such as <c>return</c>, whose operand must start on the same line.</summary>
    private void PrintKeyword(string keyword, Node? operand, string gap = " ")
    {
        Write(keyword);
        if (operand is null)
            return;
        Write(gap);
        _out.KeepOnLine();
        _grammar.CheckWhole(operand);
        Print(operand);
    }

    private void PrintBinary(Binary binary)
    {
        Print(Operand(0));
        for (var i = 0; i < binary.Operators.Count; i++)
        {
            _grammar.CheckLeftOperand(binary.Operands[i], binary.Operators[i]);
            Write(' ');
            Write(binary.Operators[i].Text);
            PrintSpaced(Operand(i + 1));
        }

        Node Operand(int i) => binary.Operands[i] is Instantiation generic && i < binary.Operators.Count && binary.Operators[i].Text is "<" or ">"
            ? Make.Parens(generic)
            : binary.Operands[i];
    }

    private void PrintUnary(Unary unary)
    {
        if (_out.Last == unary.Operator[0] && unary.Operator is "+" or "-")
            Write(' ');
        Write(unary.Operator);
        if (unary.Operator.Length > 1)
        {
            Write(' ');
            _out.KeepOnLine();
        }
        if (unary.IsTypeQuery)
            _grammar.CheckTypeQuery(unary);
        if (unary.Operator == "await" && _owner is not (null or Function) && OutputGrammar.HidesKeyword(unary.Operand))
            _grammar.Refuse(unary, CompilerCodes.InvalidFunction, "The value of a field or of an enum's member cannot 'await'.");
        // A pipe can put any expression here.
        Print(unary.Operand is Assignment or Binary { Operators: [{ Text: "**" }, ..] } ? Make.Parens(unary.Operand) : unary.Operand);
    }

    private void PrintUpdate(Update update)
    {
        _grammar.CheckTarget(update.Operand);
        if (update.IsPrefix)
            Write(_out.Last == update.Operator[0] ? " " + update.Operator : update.Operator);
        Print(update.Operand);
        Write(update.IsPrefix ? "" : update.Operator);
    }

    private void PrintProperty(Node? key, Node value)
    {
        if (key is null)
        {
            Print(value);
            return;
        }
        Print(key);
        Write(':');
        PrintSpaced(AsOneValue(value));
    }

    /// <summary>An assignment to a pattern can become several, of which a list would take the later ones for items of its own.</summary>
    private static Node AsOneValue(Node value) =>
        value is Sequence { Items: [_, .., Assignment { Target: not Identifier }] } ? Make.Parens(value) : value;

    private void PrintComptime(ComptimeValue value)
    {
        using var output = new Output(value.End - value.Start);
        new Printer(compilation, names, output, isJs: true).PrintStatements([.. compilation.Helpers.Definitions(isJs: true), value.Operand]);
        Erase(value);
        if (compilation.HasErrors)
            return;
        var result = compilation.Options.Comptime!.Evaluate(output.ToString(), compilation.Options.CancellationToken);
        if (result.Expression is { } expression)
            Write($"({expression})");
        else
            compilation.Error(value.Start, value.Start + "comptime".Length, result.ErrorCode!, result.ErrorMessage!);
    }
}
