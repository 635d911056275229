namespace Civet.Core.Syntax;

/// <summary>A comment's range in the source.</summary>
internal readonly record struct Comment(int Start, int End);

/// <summary>
/// The comments of a file, kept beside the tree. The parser adds whatever it skips as a comment, also while it
/// speculates over what turns out to be a string or JSX text; printing those drops the false ones again.
/// </summary>
internal sealed class CommentTable(SourceText source)
{
    private readonly Dictionary<int, int> _ends = [];
    private readonly Dictionary<int, int> _starts = [];
    private readonly Dictionary<int, int> _moved = [];
    private readonly List<Comment> _dropped = [];

    /// <summary>The comments in the first <see cref="_droppedSeen"/> of those ranges. Few files ask, so it is filled late.</summary>
    private readonly HashSet<int> _droppedStarts = [];
    private int _droppedSeen;

    public bool IsEmpty => _ends.Count == 0;

    /// <summary>Whether <see cref="IsInline"/> holds for any comment.</summary>
    public bool HasInline { get; private set; }

    public void Add(int start, int end)
    {
        _ends[start] = end;
        HasInline = HasInline || IsInline(new Comment(start, end));
        _starts[end] = _starts.TryGetValue(end, out var other) ? Math.Min(start, other) : start;
    }

    /// <summary>The comments between a position and the code before it.</summary>
    public List<Comment> Before(int position)
    {
        List<Comment> comments = [];
        for (var p = position; p > 0 && !IsEmpty; p--)
        {
            if (_starts.TryGetValue(p, out var start))
            {
                comments.Insert(0, new Comment(start, p));
                p = start + 1;
            }
            else if (!char.IsWhiteSpace(source.Text[p - 1]))
            {
                break;
            }
        }
        return comments;
    }

    /// <summary>The comments between a position and the code before it on the same line, or null.</summary>
    public List<Comment>? InlineBefore(int position)
    {
        if (position <= 0 || source.Text.AsSpan(0, position).TrimEnd(" \t".AsSpan()) is not [.., '*', '/'] || Before(position) is not [var first, ..] comments)
            return null;
        return source.SpansLines(first.Start, position) || source.StartsLine(first.Start) ? null : comments;
    }

    public bool IsInline(Comment comment) =>
        source.Text.AsSpan(comment.Start).StartsWith("/*".AsSpan()) && !source.StartsLine(comment.Start) && !source.SpansLines(comment.Start, comment.End);

    public bool IsDropped(Comment comment)
    {
        for (; _droppedSeen < _dropped.Count; _droppedSeen++)
            _droppedStarts.UnionWith(Within(_dropped[_droppedSeen].Start, _dropped[_droppedSeen].End).Select(dropped => dropped.Start));
        return _droppedStarts.Contains(comment.Start);
    }

    /// <summary>The comments before a statement, less those that open its own line.</summary>
    public RepeatedComments RepeatBefore(int position) =>
        new(StartOfThoseBefore(position), StartOfThoseOnLine(position) is var first && first < position && source.StartsLine(first) ? first : position);

    /// <summary>The comments that start in a range, less those inside another.</summary>
    public IEnumerable<Comment> Within(int start, int end)
    {
        for (var p = start; p < end && !IsEmpty; p++)
        {
            if (!_ends.TryGetValue(p, out var commentEnd))
                continue;
            yield return new Comment(p, commentEnd);
            p = commentEnd - 1;
        }
    }

    public int StartOfThoseBefore(int position) => Before(position) is [var first, ..] ? first.Start : position;

    public int StartOfThoseOnLine(int position) =>
        Before(position).Find(comment => !source.SpansLines(comment.Start, position)) is { End: > 0 } first ? first.Start : position;

    public void DropBefore(int position) => _dropped.AddRange(Before(position));

    public void DropInlineBefore(int position) => _dropped.AddRange(InlineBefore(position) ?? []);

    /// <summary>Leaves out the comments between a position and the next code on its line.</summary>
    public void DropAfter(int position) => Drop(position, EndOfThoseAfter(position));

    public int EndOfThoseAfter(int position)
    {
        var end = position;
        while (end < source.Text.Length && (_ends.TryGetValue(end, out var next) || source.Text[end] is ' ' or '\t'))
            end = Math.Max(next, end + 1);
        return end;
    }

    /// <summary>Treats the comments before one position as standing before another.</summary>
    public void MoveBefore(int position, int destination) => Before(position).ForEach(comment => _moved[comment.Start] = destination);

    /// <summary>The position that a comment is printed before.</summary>
    public int PlaceOf(Comment comment) => _moved.TryGetValue(comment.Start, out var place) ? place : comment.End;

    /// <summary>A comment as JavaScript spells it.</summary>
    public ReadOnlySpan<char> TextOf(Comment comment)
    {
        var text = source.Text.AsSpan(comment.Start, comment.End - comment.Start);
        if (text[0] != '#' || (comment.Start == 0 && text is [_, '!', ..]))
            return text;
        var isBlock = text is ['#', '#', '#', not '#', _, _, ..];
        return (isBlock ? $"/*{text.Slice(3, text.Length - 6).ToString().Replace("*/", "* /")}*/" : "//" + text.Slice(1).ToString()).AsSpan();
    }

    /// <summary>Leaves out the comments that start in a range.</summary>
    public void Drop(int start, int end)
    {
        if (start >= 0 && start < end && !IsEmpty)
            _dropped.Add(new Comment(start, end));
    }

    /// <summary>The comments to print, in source order.</summary>
    public List<Comment> Kept()
    {
        var starts = new List<int>(_ends.Keys);
        starts.Sort();
        _dropped.Sort((a, b) => a.Start - b.Start);
        var kept = new List<Comment>(starts.Count);
        var (next, coveredUntil) = (0, 0);
        foreach (var start in starts)
        {
            for (; next < _dropped.Count && _dropped[next].Start <= start; next++)
                coveredUntil = Math.Max(coveredUntil, _dropped[next].End);
            if (start < coveredUntil)
                continue;
            kept.Add(new Comment(start, _ends[start]));
            coveredUntil = _ends[start];
        }
        return kept;
    }
}
