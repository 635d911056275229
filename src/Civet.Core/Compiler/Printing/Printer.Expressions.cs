using Civet.Core.Syntax;

namespace Civet.Core.Printing;

// Operators, literals and chains.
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
                Print(conditional.Test);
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
            case Update { IsPrefix: true } update:
                Write(_out.Last == update.Operator[0] ? " " + update.Operator : update.Operator);
                Print(update.Operand);
                break;
            case Update update:
                Print(update.Operand);
                Write(update.Operator);
                break;
            case Cast cast:
                Print(cast.Operand);
                PrintTyped($" {cast.Keyword} ", cast.Type, cast.Start < 0 ? -1 : cast.Operand.End);
                break;
            case Spread or NewExpression:
                Write(node is Spread ? "..." : "new ");
                Print(((Wrapper)node).Operand);
                break;
            case ComputedKey key:
                Write('[');
                Print(key.Operand);
                Write(']');
                break;
            case Yield yield:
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
        Print(operand);
    }

    private void PrintBinary(Binary binary)
    {
        Print(binary.Operands[0]);
        for (var i = 0; i < binary.Operators.Count; i++)
        {
            Write(' ');
            Write(binary.Operators[i].Text);
            PrintSpaced(binary.Operands[i + 1]);
        }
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
        Print(unary.Operand);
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
        PrintSpaced(value);
    }

    private void PrintTemplate(Template template)
    {
        Write('`');
        for (var i = 0; i < template.Chunks.Count; i++)
        {
            if (template.ChunkBounds is { } bounds)
            {
                compilation.Comments.Drop(bounds[2 * i], bounds[(2 * i) + 1]);
                if (compilation.Options.SourceMap)
                    WordMarks.Add(_out.Marks, template.Chunks[i], _out.Length, _source.Text, bounds[2 * i], bounds[(2 * i) + 1]);
            }
            Write(template.Chunks[i]);
            if (i == template.Holes.Count)
                break;
            Write("${");
            Print(template.Holes[i]);
            _out.Mark(template.ChunkBounds?[2 * (i + 1)] ?? -1, MarkKind.TakesComments);
            Write('}');
        }
        Write('`');
    }

    private void PrintLink(Link link)
    {
        Print(link.Target);
        // Keeps the dot of the access from being read as the number's.
        if (link is MemberAccess { IsOptional: false } && IsWholeNumber(link.Target))
            Write('.');
        var isDotted = link is MemberAccess || link.IsOptional;
        if (isDotted && StartsLine(link.LinkStart) && link.LinkStart > link.Start)
        {
            _out.Indent();
            _out.NewLine();
            PrintStep(link);
            _out.Dedent();
        }
        else
        {
            PrintStep(link);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void PrintStep(Link link)
    {
        if (compilation.Comments.HasInline)
            RepeatCommentsOfStep(link);
        if (link is not (NonNull or TaggedTemplate or Instantiation) && link.LinkStart >= 0)
            _out.Mark(link.LinkStart);
        if (link.IsOptional)
        {
            Write('?');
            _out.Mark(link.DotStart, MarkKind.TakesComments);
            Write('.');
            _out.Mark(link.AfterDot, MarkKind.TakesComments);
        }
        switch (link)
        {
            case MemberAccess member:
                if (!link.IsOptional)
                    Write('.');
                _out.Mark(member.NameStart);
                Write(member.Name);
                break;
            case Call call:
                PrintList('(', call.Arguments, ')', call.IsImplicit ? -1 : call.End);
                break;
            case IndexAccess access:
                Write('[');
                Print(access.Index);
                MarkCloser(access.End, ']');
                Write(']');
                break;
            case TaggedTemplate tagged:
                _out.KeepOnLine();
                Print(tagged.Template);
                break;
            case NonNull:
                Write(isJs ? "" : "!");
                break;
            case Instantiation instantiation when isJs:
                compilation.Comments.Drop(instantiation.LinkStart, instantiation.End);
                break;
            case Instantiation instantiation:
                PrintList('<', instantiation.Arguments, '>', instantiation.End);
                break;
        }
    }

    private static bool IsWholeNumber(Node node) =>
        node is Literal { Kind: LiteralKind.Number } number && number.Text.All(c => char.IsDigit(c) || c is '_' or '-' or '+');

    private bool PrintPattern(Node node)
    {
        if (node is Destructuring pattern)
            PrintList(pattern is ArrayPattern ? '[' : '{', pattern.Parts, pattern is ArrayPattern ? ']' : '}', pattern.End);
        else if (node is Binding binding)
            PrintBinding(binding);
        return node is Destructuring or Binding;
    }

    private void PrintBinding(Binding binding)
    {
        if (binding.Modifiers is not null && !isJs)
            Write(binding.Modifiers + " ");
        if (binding.IsRest)
            Write("...");
        var isShorthand = binding.MayBeShorthand && IsNamedLike(binding.Target, binding.Key);
        PrintProperty(isShorthand ? null : binding.Key, binding.Target);
        if (!isJs && (binding.IsOptional || binding.IsDefinite))
            Write(binding.IsOptional ? '?' : '!');
        PrintTyped(": ", binding.Type, binding.Target.End);
        if (binding.Initializer is { } value)
        {
            MarkCommentsAfter(value.Start > binding.Start ? binding.Type ?? binding.Target : null);
            Write(" =");
            PrintSpaced(value);
        }
    }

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
