using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Chained comparisons, the operators that JavaScript lacks, and operators as functions.</summary>
internal sealed class Operators(Compilation compilation)
{
    /// <summary><c>(+) a, b, c</c>, which is <c>a + b + c</c> and so short-circuits.</summary>
    public Node Apply(Operator @operator, List<Node> operands)
    {
        if (IsFunction(@operator))
            return new Call(Function(@operator), operands);
        if (operands is [var only])
            return Make.Parens(only);
        return Make.Parens(new Binary([.. operands.Select(Make.Parens)], [.. operands.Skip(1).Select(_ => @operator)]));
    }

    private static bool IsFunction(Operator @operator) => @operator is { Form: OperatorForm.Custom or OperatorForm.Helper, IsNegated: false };

    public Node ToFunction(Node section)
    {
        if (section is AssignmentSection assignment)
            return Shorthand(assignment.Operand, assignment.Parameter);

        var (left, right, written) = (new Temp("a"), new Temp("b"), (OperatorSection)section);
        if (written is { Left: null, Right: null } && IsFunction(written.Operator))
            return Function(written.Operator);
        var (before, after) = (written.Left ?? left, written.Right ?? right);
        Node body = new Binary([before, after], [written.Operator]);
        if (written.Placeholder is { } placeholder)
            body = new Function(FunctionForm.Arrow, new Signature([placeholder]), body);
        return written is { Left: null, Right: null }
            ? Make.Parens(Make.Arrow(body, left, right)).At(section)
            : Shorthand(body, written.Left is null ? left : right);

        Node Shorthand(Node body, Temp parameter)
        {
            var function = Make.Arrow(body, parameter);
            function.ShorthandParameter = parameter;
            return Make.Parens(function).At(section);
        }

    }

    public Node Lower(Binary chain, Rewriter children)
    {
        var (comparisons, isPlain) = (0, true);
        foreach (var @operator in chain.Operators)
        {
            comparisons += @operator.IsComparison ? 1 : 0;
            isPlain &= @operator is { Form: OperatorForm.Native, IsNegated: false, Text: not "instanceof" };
        }
        if (isPlain && (comparisons == 0 || (comparisons == 1 && !chain.Operands.Exists(operand => operand is Existence))))
        {
            chain.RewriteChildren(children);
            return chain;
        }
        return new Splitter(this, chain, children).Lower(0, chain.Operators.Count).At(chain);
    }

    private Node Combine(Node left, Operator @operator, Node right)
    {
        var (start, end) = (left.Start, right.End);
        if (@operator.IsReversed)
            (left, right) = (right, left);
        Node result;
        switch (@operator.Form)
        {
            case OperatorForm.Native when @operator.Text == "instanceof" && right is Literal { Kind: LiteralKind.String, AllowsHoles: false }:
                return Make.Binary(new Unary("typeof", Make.Operand(left)), @operator.IsNegated ? "!==" : "===", right);
            case OperatorForm.IndexOf:
                return Make.Binary(Make.Call(Function(@operator), "call", right, left), @operator.IsNegated ? "<" : ">=", Make.Number(0));
            case OperatorForm.Native:
                if (@operator.Text == "instanceof" && right is Literal { Kind: LiteralKind.String })
                    compilation.WarnOfSharedFault(right, "tests 'instanceof', not 'typeof', against double quotes under 'coffeeInterpolation'");
                result = new Binary([left, right], [Operator.Native(@operator.Text)]);
                break;
            case OperatorForm.Method:
                var isNegation = left is Unary { Start: < 0 };
                if (isNegation)
                    compilation.WarnOfSharedFault(right, "negates the result of this operator instead of its operand");
                result = Make.Call(isNegation ? left : Make.Operand(left), @operator.Text, right);
                break;
            case OperatorForm.Like when right is PatternTest test:
                test.Subject = left;
                result = test;
                break;
            case OperatorForm.Like:
                return compilation.Error(right, CompilerCodes.InvalidOperator, "Only '&&' and looser operators may follow the patterns of 'is like'.");
            default:
                result = @operator is { Form: OperatorForm.Helper, Text: "is" }
                    ? Make.Call(Function(@operator), AsConst(left), AsConst(right))
                    : Make.Call(Function(@operator), left, right);
                break;
        }
        result = result is Call && start >= 0 ? result.At(start, end) : result;
        return @operator.IsNegated ? Make.Not(result) : result;
    }

    public Node Function(Operator @operator) => @operator.Form == OperatorForm.Custom
        ? new Identifier(@operator.Text).At(@operator.Position, @operator.Position)
        : compilation.Helpers.Use(@operator.Text, @operator.Position);

    /// <summary>Lets <c>Object.is</c> narrow to a literal's type.</summary>
    private static Node AsConst(Node operand) =>
        operand is Literal { Kind: LiteralKind.Number or LiteralKind.BigInt or LiteralKind.String or LiteralKind.Boolean } or ObjectLiteral
            || (operand is ArrayLiteral array && !array.Elements.Exists(static element => element is Literal { Start: < 0 }))
            ? new Cast(operand, "as", Make.Word("const"))
            : operand;

    private void Reject(Operator @operator, string message) =>
        compilation.Error(@operator.Position, @operator.Position + @operator.Text.Length, CompilerCodes.InvalidOperator, message);

    /// <summary>Splits a chain at its loosest operators, so that the recursion is no deeper than there are precedences.</summary>
    private sealed class Splitter(Operators lowering, Binary chain, Rewriter children)
    {

        /// <summary>Lowers the operands from <paramref name="first"/> to <paramref name="last"/>, both included.</summary>
        public Node Lower(int first, int last)
        {
            if (first == last)
                return children.Visit(chain.Operands[first]);

            var loosest = chain.Operators.GetRange(first, last - first).Min(Level);
            List<int> splits = [.. Enumerable.Range(first, last - first).Where(i => Level(chain.Operators[i]) == loosest)];
            var operators = splits.ConvertAll(i => chain.Operators[i]);
            var ranges = splits.Append(last).Select((end, i) => (First: i == 0 ? first : splits[i - 1] + 1, Last: end)).ToList();
            if (operators.TrueForAll(@operator => @operator.IsComparison))
                return Compare(ranges, operators);

            var isBitwise = loosest is >= Precedences.BitwiseOr and <= Precedences.BitwiseAnd;
            var parts = ranges.ConvertAll(range => Lower(range.First, range.Last));
            return Fold(isBitwise ? parts.ConvertAll(part => IsConjunction(part) ? Make.Parens(part) : part) : parts, operators);
        }

        private static bool IsConjunction(Node part) => part is Binary binary && binary.Operators[0].Text == "&&";

        private static double Level(Operator @operator) =>
            @operator.IsComparison && (@operator.Precedence == Precedences.Equality || BindsTighter(@operator)) ? Precedences.Relational : @operator.Precedence;

        /// <summary>A relational operator that was declared with a precedence chains like any other, and has that precedence within its link.</summary>
        private static bool BindsTighter(Operator @operator) => @operator is { Associativity: Associativity.Relational, Precedence: > Precedences.Relational };

        /// <summary>A side of a comparison that starts with <c>a?</c> uses <c>a</c>, after a test for null among the terms.</summary>
        private Node LowerSide((int First, int Last) range, List<Node> terms)
        {
            if (chain.Operands[range.First] is Existence existence)
            {
                var (first, again) = Make.Once(children.Visit(existence.Operand));
                terms.Add(Make.Binary(first, existence.IsNegated ? "==" : "!=", Make.Null()));
                chain.Operands[range.First] = again;
            }
            return Lower(range.First, range.Last);
        }

        private Node Compare(List<(int First, int Last)> ranges, List<Operator> operators)
        {
            List<Node> terms = [];
            var left = BindsTighter(operators[0]) ? Unfolded(ranges[0]) : LowerSide(ranges[0], terms);
            for (var i = 0; i < operators.Count; i++)
            {
                var (isLast, isTight) = (i + 1 == operators.Count, BindsTighter(operators[i]));
                var right = isLast && isTight ? Unfolded(ranges[i + 1]) : LowerSide(ranges[i + 1], terms);
                var (first, again) = isLast ? (right, right) : Make.Once(right);
                terms.Add(isTight ? Refold(left, operators[i], first) : lowering.Combine(left, operators[i], first));
                left = again;
            }
            return Make.Join("&&", terms);
        }

        /// <summary>The lowered operands of a range, with their operators not yet applied.</summary>
        private Binary Unfolded((int First, int Last) range) => new(
            chain.Operands.GetRange(range.First, range.Last - range.First + 1).ConvertAll(operand => children.Visit(operand)),
            chain.Operators.GetRange(range.First, range.Last - range.First));

        private Node Refold(Node left, Operator @operator, Node right)
        {
            var (before, after) = (left as Binary ?? new([left], []), right as Binary ?? new([right], []));
            var link = new Binary([.. before.Operands, .. after.Operands], [.. before.Operators, @operator with { Associativity = Associativity.None }, .. after.Operators]);
            return new Splitter(lowering, link, new Substitution(static lowered => lowered)).Lower(0, link.Operators.Count);
        }

        private Node Fold(List<Node> parts, List<Operator> operators)
        {
            if (operators.Count > 1 && operators.Find(@operator => @operator.Associativity == Associativity.None) is { } lone)
                lowering.Reject(lone, $"The operator '{lone.Text}' is not associative. Add parentheses.");
            if (operators.Find(@operator => @operator.Associativity == Associativity.Arguments) is { } variadic)
            {
                var leading = operators.FindIndex(@operator => @operator.Form != OperatorForm.Method);
                parts = [FoldLeft(parts.GetRange(0, leading + 1), operators.GetRange(0, leading)), .. parts.Skip(leading + 1)];
                if (operators.Skip(leading).Any(@operator => @operator.Text != variadic.Text))
                    lowering.Reject(variadic, $"The operator '{variadic.Text}' takes all its operands at once and cannot mix with another of the same precedence. Add parentheses.");
                var call = new Call(lowering.Function(variadic), parts);
                return variadic.IsNegated ? Make.Not(call) : call;
            }

            // Of operators with one precedence, those that group to the right bind more loosely.
            Node? result = null;
            var end = operators.Count;
            for (var i = end - 1; i >= -1; i--)
            {
                if (i >= 0 && operators[i] is not { Associativity: Associativity.Right, Form: not OperatorForm.Native })
                    continue;
                var part = FoldLeft(parts.GetRange(i + 1, end - i), operators.GetRange(i + 1, end - i - 1));
                (result, end) = (result is null ? part : lowering.Combine(part, operators[end], result), i);
            }
            return result!;
        }

        private Node FoldLeft(List<Node> parts, List<Operator> operators)
        {
            var result = parts[0];
            Binary? run = null;
            for (var i = 0; i < operators.Count; i++)
            {
                if (operators[i] is not { Form: OperatorForm.Native, IsNegated: false })
                {
                    (result, run) = (lowering.Combine(result, operators[i], parts[i + 1]), null);
                    continue;
                }
                result = run ??= new Binary([result], []);
                run.Operators.Add(operators[i]);
                run.Operands.Add(parts[i + 1]);
            }
            return result;
        }
    }
}
