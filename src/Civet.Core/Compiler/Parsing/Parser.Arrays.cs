using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Array literals: in brackets, as bullets and as ranges.
internal sealed partial class Parser
{
    private Node? ParseArray()
    {
        var open = _pos++;
        if (ParseRangeLiteral() is { } range && EatAcrossLines(']'))
            return Finish(range, open);

        _pos = open + 1;
        List<Node> elements = [];
        var isComplete = ParseBracketedList(']', open, Limits.NoImplicitFragment | Limits.NoSpacedKey, isAfterComma =>
        {
            var p = SkipSpace(_pos);
            var element = At(p) == ',' && isAfterComma ? new Hole() : ParseElement(isLineStart: _pos == open + 1 || _pos == _itemStart);
            if (element is not null)
                elements.Add(element);
            return element is not null;
        }, clear: elements.Clear);
        return isComplete ? Finish(new ArrayLiteral(elements), open) : null;
    }

    /// <summary>
    /// Items separated by commas or line ends, and the closer. Only items on aligned, deeper lines can have indented arguments.
    /// <paramref name="parseItem"/> learns whether a comma or the opener precedes it, so that it can accept a hole. With
    /// <paramref name="clear"/>, a list whose lines turn out not to be aligned is read again, as if all its items were on its first line.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private bool ParseBracketedList(char closer, int open, Limits limits, Func<bool, bool> parseItem, Action? clear = null, bool isAligned = true)
    {
        using var scope = Indented(_indent, limits | Limits.NoIndentedArguments);
        var (outer, level) = (_indent, int.MaxValue);
        for (var isAfterComma = true; ; isAfterComma = EatAcrossLines(','))
        {
            if (EatAcrossLines(closer))
                return true;
            if (TryNextLine(_pos, out var line))
            {
                var breaksAlignment = isAligned && level != int.MaxValue && line.Level != level;
                if (breaksAlignment && clear is not null)
                {
                    clear();
                    (_pos, _indent) = (open + 1, outer);
                    return ParseBracketedList(closer, open, limits, parseItem, clear, isAligned: false);
                }
                isAligned &= line.Level > outer && !breaksAlignment;
                level = Math.Min(level, line.Level);
                _indent = isAligned || clear is null ? level : Math.Min(level, outer);
                _limits = isAligned ? limits : limits | Limits.NoIndentedArguments;
                _itemStart = _pos = line.Start;
            }
            else if (!isAfterComma)
                break;
            if (!parseItem(isAfterComma))
                break;
        }
        ExpectCloser(SkipTrivia(_pos), closer.ToString(), open);
        return false;
    }

    /// <summary>A tag that opens a line of an array is an item as it stands, like the child of an element.</summary>
    private Node? ParseElement(bool isLineStart) =>
        isLineStart && At(_pos) == '<' && ParseJsx(_pos) is { } tag ? AsChild(tag) : ParseSpreadable(allowsPostfix: true);

    private Interval? ParseRangeLiteral()
    {
        using var scope = With(Limits.NoImplicitFragment | Limits.NoIndentedArguments);
        if (AtLineEnd(_pos) || ParseExpression() is not { } from)
            return null;
        // `[a...]` is a spread, and so is `...b` on a deeper line.
        if (TryDeeperLine(out var line) && EllipsisEnd(line.Start) > 0)
            return null;
        return ParseIntervalFrom(from) is { } range && (range.To is not null || range.IncludesTo || range.Increases is not null) ? range : null;
    }

    /// <summary>The dots of a range or slice, with any comparisons beside them, and its end.</summary>
    private Interval? ParseIntervalFrom(Node? from)
    {
        var start = _pos;
        var left = ScanBound(SkipTrivia(_pos));
        var dots = SkipTrivia(_pos);
        Interval range;
        if (left is null && EllipsisEnd(dots) is > 0 and var end)
        {
            (_pos, range) = (end, new Interval(from, null) { IncludesTo = false });
        }
        else if (At(dots) == '‥' || (At(dots, "..") && At(dots + 2) != '.'))
        {
            _pos = dots + (At(dots) == '‥' ? 1 : 2);
            var right = ScanBound(SkipSpace(_pos));
            range = new Interval(from, null)
            {
                Dots = dots,
                DotsEnd = _pos,
                IncludesFrom = left?.IsInclusive ?? true,
                IncludesTo = right?.IsInclusive ?? true,
                Increases = (left ?? right)?.IsLess,
                IsContradictory = left is not null && right is not null && left.Value.IsLess != right.Value.IsLess,
            };
        }
        else
        {
            return (Interval?)Backtrack(start);
        }
        range.To = At(SkipTrivia(_pos)) == ']' ? null : ParseValueAcrossLines();
        return Finish(range, from?.Start ?? dots);
    }

    private (bool IsLess, bool IsInclusive)? ScanBound(int p)
    {
        var c = At(p);
        if (c is not ('<' or '>' or '≤' or '≥'))
            return null;
        var hasEquals = c is '<' or '>' && At(p + 1) == '=';
        _pos = p + (hasEquals ? 2 : 1);
        return (c is '<' or '≤', hasEquals || c is '≤' or '≥');
    }

    private bool IsBullet(int p) => At(p) == '•' || (At(p) == '.' && IsSpace(At(p + 1)));

    /// <summary>A first bullet may not follow a comment on its line.</summary>
    private bool OpensBullets(int p) => IsBullet(p) && !compilation.Comments.Before(p).Exists(comment => comment.End > StartOfLine(p));

    /// <summary>Below a <c>###</c> block, bullets are a list only as an argument.</summary>
    private bool FollowsHashBlock(int p) =>
        compilation.Comments.Before(p).Exists(comment => OpensHashBlock(comment.Start) && compilation.Source.StartsLine(comment.Start));

    private Node? ParseBullets(int p)
    {
        var start = _pos;
        List<Node> elements = [];
        return ParseBulletLines(p, elements, static parser => parser.ParseElement(isLineStart: parser._pos == parser._itemStart))
            ? Finish(new ArrayLiteral(elements), p)
            : Backtrack(start);
    }

    /// <summary>Aligned bullets. The column after a bullet is the indentation of its items.</summary>
    private bool ParseBulletLines(int bullet, List<Node> items, Func<Parser, Node?> parseItem)
    {
        while (true)
        {
            var end = _pos;
            var content = SkipSpace(bullet + 1);
            var count = items.Count;
            using (Indented(_indent + 1 + IndentationAt(bullet + 1), Limits.NoImplicitFragment | Limits.NoSpacedKey))
            {
                // An object that follows a comment does not go on over the lines below.
                (_pos, _itemStart) = (content, _text.AsSpan(bullet + 1, content - bullet - 1).IsWhiteSpace() ? content : -1);
                while (Nested(parseItem) is { } item)
                {
                    items.Add(item);
                    if (!Eat(',') || AtLineEnd(_pos))
                        break;
                }
            }
            if (items.Count == count)
            {
                _pos = end;
                return count > 0;
            }
            if (!TryAlignedLine(out var line) || !IsBullet(line.Start))
                return true;
            bullet = line.Start;
        }
    }
}
