namespace Civet.Core.Syntax;

/// <summary>A comment's range in the source.</summary>
internal readonly record struct Comment(int Start, int End);

/// <summary>
/// The comments of a file, kept beside the tree. The parser adds whatever it skips as a comment, also while it
/// speculates over what turns out to be a string or JSX text; printing those drops the false ones again.
/// </summary>
internal sealed class CommentTable
{
    private readonly Dictionary<int, int> _ends = [];
    private readonly List<Comment> _dropped = [];

    public bool IsEmpty => _ends.Count == 0;

    public void Add(int start, int end) => _ends[start] = end;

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
