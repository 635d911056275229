using System.Text;
using Civet.Core.Syntax;

namespace Civet.Core.Printing;

/// <summary>
/// Puts the comments back. Each goes before the code that followed it in the source, wherever lowering has moved that
/// code, so no pass needs to know about comments.
/// </summary>
internal sealed class CommentWeaver(SourceText source, CommentTable table, string code, List<Mark> marks)
{
    private readonly StringBuilder _woven = new(code.Length + 1024);
    private readonly List<Mark> _wovenMarks = new(marks.Count);
    private int _lastMark;

    /// <summary>The code with its comments, and its marks moved to match.</summary>
    public (string Code, List<Mark> Marks) Weave()
    {
        var comments = table.Kept();
        if (comments.Count == 0)
            return (code, marks);

        var owners = FindOwners(comments);
        var order = Enumerable.Range(0, comments.Count).OrderBy(i => owners[i]).ToList();
        var (copied, next) = (0, 0);
        for (var i = 0; i <= marks.Count; i++)
        {
            var offset = i < marks.Count ? marks[i].Offset : code.Length;
            for (; next < order.Count && owners[order[next]] == i; next++)
                copied = Insert(comments[order[next]], copied, offset);
            if (i < marks.Count)
                _wovenMarks.Add(marks[i] with { Offset = _woven.Length + offset - copied });
            _lastMark = offset;
        }
        return (_woven.Append(code, copied, code.Length - copied).ToString(), _wovenMarks);
    }

    /// <summary>For each comment, the index of the mark that it goes before; past the marks if it ends the file.</summary>
    private int[] FindOwners(List<Comment> comments)
    {
        var places = comments.ConvertAll(table.PlaceOf);
        var owners = new int[comments.Count];
        var positions = new int[comments.Count];
        for (var i = 0; i < owners.Length; i++)
            (owners[i], positions[i]) = (marks.Count, int.MaxValue);

        var lastOpen = 0;
        for (var i = 0; i < marks.Count; i++)
        {
            lastOpen = (marks[i].Kind & MarkKind.TakesComments) != 0 ? i : lastOpen;
            var found = places.BinarySearch(marks[i].Position);
            var before = found >= 0 ? found : ~found - 1;
            while (found >= 0 && before + 1 < places.Count && places[before + 1] == places[before])
                before++;
            if (before >= 0 && marks[i].Position < positions[before])
                (owners[before], positions[before]) = (lastOpen, marks[i].Position);
        }
        for (var i = owners.Length - 2; i >= 0; i--)
            owners[i] = positions[i] == int.MaxValue ? owners[i + 1] : owners[i];
        return owners;
    }

    /// <summary>Copies the code up to a comment's place and adds the comment. Returns how far the code is copied.</summary>
    private int Insert(Comment comment, int copied, int offset)
    {
        var lineStart = offset;
        while (lineStart > 0 && code[lineStart - 1] == ' ')
            lineStart--;
        var isAtLineStart = lineStart == 0 || code[lineStart - 1] == '\n';
        var lineEndAbove = lineStart;
        while (lineEndAbove > 0 && code[lineEndAbove - 1] == '\n')
            lineEndAbove--;

        // A comment that ended a line of code stays at the end of it.
        var endsLine = EndsLine(comment);
        if (isAtLineStart && endsLine && !source.StartsLine(comment.Start) && lineEndAbove > copied && lineEndAbove >= _lastMark)
        {
            _woven.Append(code, copied, lineEndAbove - copied).Append(' ');
            Append(comment);
            return lineEndAbove;
        }

        _woven.Append(code, copied, offset - copied);
        if (!isAtLineStart && offset > copied && code[offset - 1] is not (' ' or '(' or '['))
            _woven.Append(' ');
        Append(comment);
        if (endsLine)
            _woven.Append('\n').Append(' ', isAtLineStart ? offset - lineStart : 2);
        else
            _woven.Append(' ');
        return offset;
    }

    private void Append(Comment comment)
    {
        var text = table.TextOf(comment);
        WordMarks.Add(_wovenMarks, text, _woven.Length, source.Text, comment.Start, comment.End);
        _woven.Append(text);
    }

    private bool EndsLine(Comment comment)
    {
        var p = comment.End;
        while (p < source.Text.Length && source.Text[p] is ' ' or '\t')
            p++;
        return p >= source.Text.Length || source.Text[p] is '\n' or '\r';
    }
}
