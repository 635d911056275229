using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Binary operators: their spellings, and the spacing that tells them from the start of an argument.
internal sealed partial class Parser
{
    private readonly Dictionary<string, Operator> _customOperators = [];

    [MethodImpl(Jit.Hot)]
    private Node? ParseBinary()
    {
        if (ParseUnary() is not { } first)
            return null;
        return first is Assignment ? first : ParseBinaryOn(first);
    }

    [MethodImpl(Jit.Hot)]
    private Node ParseBinaryOn(Node first)
    {
        Binary? binary = null;
        while (ParseOperation(out var @operator) is { } operand)
        {
            if (binary is null)
            {
                binary = new Binary([first, operand], [@operator!]);
                continue;
            }
            binary.Operators.Add(@operator!);
            binary.Operands.Add(operand);
        }
        return binary is null ? first : Finish(binary, first.Start);
    }

    /// <summary>An operator and its right operand.</summary>
    [MethodImpl(Jit.Hot)]
    private Node? ParseOperation(out Operator? @operator)
    {
        var p = SkipSpace(_pos);
        @operator = null;
        if (MayDivideAt(p) && ParseOperationAt(p, out @operator) is { } divisor)
            return divisor;
        if (TryNextLine(_pos, out var line))
        {
            if (!AllowsOperatorOn(line))
                return null;
            p = line.Start;
            // At the start of an aligned line, a user's operator is called and `* as` imports.
            if (line.Level == _indent && (_customOperators.ContainsKey(WordAt(p)) || (At(p) == '*' && IsWord(SkipSpace(p + 1), "as"))))
                return null;
        }
        return ParseOperationAt(p, out @operator);
    }

    /// <summary>Whether the expression being parsed may go on at a later line's indentation.</summary>
    private bool MayContinueOn(Line line) => line.Level > _indent || (line.Level == _indent && !Has(Limits.NoOperatorOnAlignedLine));

    private bool AllowsOperatorOn(Line line) => MayContinueOn(line) && !Has(Limits.NoOperatorOnLaterLine);

    private Node? ParseOperationAt(int p, out Operator? @operator)
    {
        var start = _pos;
        if ((@operator = ScanOperator(p)) is null)
            return null;

        var (isSpacedBefore, isSpacedAfter) = (p > start, IsFollowedBySpace(_pos));
        if (isSpacedBefore ? !isSpacedAfter && @operator.Form != OperatorForm.Like : isSpacedAfter && At(p) == '>' && _pos == p + 1)
            return Backtrack(start);
        return ParseRightOperand(@operator) ?? Backtrack(start);
    }

    private Node? ParseRightOperand(Operator @operator)
    {
        if (@operator.Form == OperatorForm.Like)
            return ParsePatternList() is { } patterns ? Finish(new PatternTest(patterns), patterns[0].Start) : null;
        if (ParseRightOperand() is { } operand)
            return operand;
        if (!TryNextLine(_pos, out var line))
            return null;
        _pos = line.Start;
        using var scope = Continued(Math.Max(line.Level, _indent));
        return ParseRightOperand();
    }

    private Node? ParseRightOperand()
    {
        var p = SkipSpace(_pos);
        var operand = At(p, "->") ? null : ParseArrowFunction(p) ?? ParseUnary();
        return operand is Assignment or Function { Form: FunctionForm.Arrow } ? Make.Parens(operand).At(operand) : operand;
    }

    /// <summary>Consumes the binary operator at <paramref name="p"/>, if there is one.</summary>
    private Operator? ScanOperator(int p)
    {
        var end = p;
        var found = Characters.IsNameStart(At(p)) ? MatchWordOperator(p, ref end) : MatchSymbolOperator(p, ref end);
        if (found is null)
            return null;
        // Comments between the words of an operator are lost, and so are those before a match.
        if (end - p > 4)
            compilation.Comments.Drop(found.Form == OperatorForm.Like ? compilation.Comments.StartOfThoseBefore(p) : p, end);
        _pos = end;
        return found.Form == OperatorForm.Native ? found : found with { Position = p };
    }

    private bool IsOperator(int p, bool wordsOnly = false)
    {
        using var lookahead = Lookahead();
        return (!wordsOnly || WordAt(p).Length > 0) && ScanOperator(p) is not null;
    }

    private static Operator Helper(string name, double precedence) => new(name, precedence, OperatorForm.Helper);

    private static Operator Comparison(string text, OperatorForm form) =>
        new(text, Precedences.Relational, form) { Associativity = Associativity.Relational };

    private static Operator Includes(bool isNegated, bool isReversed = true) =>
        Comparison("includes", OperatorForm.Method) with { IsNegated = isNegated, IsReversed = isReversed };

    private static Operator Concatenation() => new("concat", Precedences.Custom, OperatorForm.Method);

    [MethodImpl(Jit.Hot)]
    private Operator? MatchSymbolOperator(int p, ref int end)
    {
        var (c, next) = (At(p), At(p + 1));
        (Operator? found, var length) = c switch
        {
            '*' => next == '*' ? Native("**") : Native("*"),
            '/' when next == '/' => (_language.CoffeeDiv && !At(p, "///") ? Helper("div", Precedences.Multiplicative) : null, 2),
            '/' => next == '*' ? default : Native("/"),
            '%' when next is '%' or '/' => (Helper(next == '%' ? "modulo" : "div", Precedences.Multiplicative), 2),
            '%' => Native("%"),
            '+' => next == '+' ? (Concatenation(), 2) : Native("+"),
            '-' => next == '>' ? default : Native("-"),
            '<' when next == '?' => (Operator.Native("instanceof"), 2),
            '<' => Native(next == '<' ? "<<" : next == '=' ? "<=" : "<"),
            '>' => Native(At(p, ">>>") ? ">>>" : next == '>' ? ">>" : next == '=' ? ">=" : ">"),
            '=' or '!' when next == '=' && At(p + 2) == '=' => Native(c + "=="),
            '=' or '!' when next == '=' => (Operator.Native(_language.CoffeeEq ? c + "==" : c + "="), 2),
            '!' when next == '^' => (Helper("xnor", Precedences.Xor), At(p + 2) == '^' ? 3 : 2),
            '!' when At(p, "!<?") => (Operator.Native("instanceof") with { IsNegated = true }, 3),
            '!' => (MatchNegatedOperator(p + 1, ref end), end - p),
            '&' => Native(next == '&' ? "&&" : "&"),
            '|' => IsPipe(p) ? default : Native(next == '|' ? "||" : "|"),
            '^' => next == '^' ? (Helper("xor", Precedences.Xor), 2) : Native("^"),
            '?' when next == '?' => Native("??"),
            '?' when _language.CoffeeBinaryExistential && IsFollowedBySpace(p + 1) => (Operator.Native("??"), 1),
            > '\x7F' => (MatchUnicodeOperator(c), 1),
            _ => default,
        };
        end = p + length;
        return found;

        static (Operator?, int) Native(string text) => (Operator.Native(text), text.Length);
    }

    private Operator? MatchUnicodeOperator(char c) => c switch
    {
        '÷' => Helper("div", Precedences.Multiplicative),
        '⧺' => Concatenation(),
        '∈' or '∉' or '∋' or '∌' => Includes(isNegated: c is '∉' or '∌', isReversed: c is '∈' or '∉'),
        _ => AsciiSpelling(c) is { } text ? Operator.Native(_language.CoffeeEq && text is "==" or "!=" ? text + "=" : text) : null,
    };

    private static string? AsciiSpelling(char c) => c switch
    {
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '≢' => "!==",
        '≡' or '⩵' => "==",
        '≣' or '⩶' => "===",
        '≪' => "<<",
        '≫' => ">>",
        '⋙' => ">>>",
        '‖' => "||",
        '⁇' => "??",
        _ => null,
    };

    private Operator? MatchWordOperator(int p, ref int end)
    {
        var word = WordAt(p);
        end = p + word.Length;
        return word switch
        {
            "and" => Operator.And,
            "or" => Operator.Or,
            "xor" or "xnor" => Helper(word, Precedences.Xor),
            "is" => MatchIsOperator(ref end),
            "isnt" when _language.CoffeeIsnt => Identity(isNegated: true),
            "not" => MatchNegatedOperator(SkipSpace(end), ref end),
            "in" when _language.CoffeeOf => Comparison("indexOf", OperatorForm.IndexOf),
            "of" when _language.CoffeeOf => Operator.Native("in"),
            "in" or "instanceof" => Operator.Native(word),
            _ => _customOperators.TryGetValue(word, out var custom) ? custom : null,
        };
    }

    private Operator? MatchNegatedOperator(int p, ref int end)
    {
        var word = WordAt(p);
        var isNegatable = word is "in" or "instanceof" or "of" || _customOperators.ContainsKey(word);
        return isNegatable && MatchWordOperator(p, ref end) is { } found ? found with { IsNegated = true } : null;
    }

    private Operator MatchIsOperator(ref int end)
    {
        var p = SkipSpace(end);
        var isNot = IsWord(p, "not");
        var isNegated = isNot || At(p) == '!';
        var next = isNot ? SkipSpace(p + 3) : isNegated ? p + 1 : p;
        if (IsWord(next, "in"))
        {
            end = next + 2;
            return Includes(isNegated);
        }
        if (IsWord(next, "like") && !Has(Limits.NoLike) && PatternsFollow(next + 4))
        {
            end = next + 4;
            return Comparison("like", OperatorForm.Like) with { IsNegated = isNegated };
        }
        isNot &= !_language.CoffeeNot && At(SkipSpace(p + 3)) != ':';
        if (isNot)
            end = p + 3;
        return Identity(isNot);
    }

    private bool PatternsFollow(int p)
    {
        using var lookahead = Lookahead();
        _pos = p;
        return ParsePatternList() is not null;
    }

    private Operator Identity(bool isNegated) => _language.ObjectIs
        ? Helper("is", Precedences.Equality) with { Associativity = Associativity.Relational, IsNegated = isNegated }
        : Operator.Native(isNegated ? "!==" : "===");

    /// <summary>Whether the <c>&amp;</c> at <paramref name="p"/> is the bitwise operator and not a placeholder.</summary>
    private bool IsBitwiseAnd(int p)
    {
        // In a run of lone ampersands, operators and placeholders alternate and the last one decides.
        for (var isOperator = true; ; isOperator = !isOperator)
        {
            var next = SkipSpace(p + 1);
            if (AtLineEnd(next))
                next = TryNextLine(next, out var line) && line.Level > _indent ? line.Start : _text.Length;
            if (next == p + 1)
                return !isOperator;
            if (At(next) != '&' || At(next + 1) == '&')
                return isOperator == StartsOperand(next);
            p = next;
        }
    }

    private bool StartsOperand(int p) =>
        CanStartArgument(p) && !IsOperator(p, wordsOnly: !At(p, "<<") && !At(p, "<?") && !At(p, "++ "))
        && WordAt(p) is not ("else" or "catch" or "finally");
}
