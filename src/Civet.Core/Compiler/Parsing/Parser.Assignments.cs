using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Assignments. One may follow any operand: `a + b = c` assigns to `b`.
internal sealed partial class Parser
{
    /// <summary>A destructuring pattern, but only if <c>=</c> follows it.</summary>
    private Node? ParseAssignmentPattern(int p)
    {
        if (At(p) is '[' or '{' ? !MayBePattern(p) : At(p + WordAt(p).Length) != '^' || WordAt(p).Length == 0)
            return null;
        var start = _pos;
        _pos = p;
        return ParsePattern() is { } pattern and (Destructuring or NamedPattern) && IsEquals(SkipTrivia(_pos)) ? pattern : Backtrack(start);
    }

    /// <summary>Saves parsing most literals twice: brackets hold a pattern only if they are no literal or precede <c>=</c> or an arrow.</summary>
    private bool MayBePattern(int p)
    {
        using var lookahead = Lookahead();
        return ParseBrackets(p) is null || (SkipTrivia(_pos) is var next && (At(next) is '=' or '⇒' or '→' || At(next, "->")));
    }

    private bool IsEquals(int p) => At(p) == '=' && At(p + 1) is not ('=' or '>') && !IsDeclarationSuffix(p);

    private Assignment? ParseAssignmentTo(Node target)
    {
        var start = _pos;
        if (ScanAssignment(target) is not { } assignment)
            return null;
        using var scope = With(Has(Limits.NoPipeInAssignment) ? Limits.NoPipe : Limits.None);
        _pos = SkipSpace(_pos);
        if (ParseValueAcrossLines() is not { } value)
            return (Assignment?)Backtrack(start);
        assignment.Target = Assignable(target);
        assignment.Value = value;
        return Finish(assignment, target.Start);
    }

    /// <summary>Consumes an assignment operator, and returns the assignment still without its value.</summary>
    [MethodImpl(Jit.Hot)]
    private Assignment? ScanAssignment(Node target)
    {
        var divides = _language.CoffeeDiv && At(SkipSpace(_pos), "//=");
        if (divides)
            compilation.Comments.Drop(_pos, SkipSpace(_pos) + 1);
        var isOnLaterLine = TryNextLine(_pos, out var line) && !divides;
        var p = isOnLaterLine ? line.Start : SkipSpace(_pos);
        var isSpaced = p > _pos;
        if (IsEquals(p))
        {
            _pos = p + 1;
            return new Assignment(target, "=", new Hole());
        }

        var end = p;
        var word = WordAt(p);
        Operator? found;
        if (word.Length > 0)
        {
            end += word.Length;
            if (At(end) != '=')
                return null;
            found = word is "and" or "or" or "xor" or "xnor" ? MatchWordOperator(p, ref end)
                : isOnLaterLine || IsReserved(word) || (isSpaced && !IsFollowedBySpace(end + 1)) ? null
                : new Operator(NewIdentifier(word).Name, Precedences.Custom, OperatorForm.Custom);
        }
        else if (At(p, "?="))
        {
            (found, end) = (Operator.Native("??"), p + 1);
        }
        else
        {
            found = MatchSymbolOperator(p, ref end);
        }
        if (found is null || found.IsComparison || At(end) != '=' || At(end + 1) is '=' or '>')
            return null;

        _pos = end + 1;
        return found.Form == OperatorForm.Native
            ? new Assignment(target, found.Text + "=", new Hole())
            : new Assignment(target, "=", new Hole()) { Function = found with { Position = p } };
    }

    private bool IsAssignmentOperator(int p)
    {
        using var lookahead = Lookahead();
        _pos = p;
        return ScanAssignment(new Hole()) is not null;
    }
}
