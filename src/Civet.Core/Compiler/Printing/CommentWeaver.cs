using Civet.Core.Syntax;

namespace Civet.Core.Printing;

/// <summary>
/// Puts the comments back. Each goes before the code that followed it in the source, wherever lowering has moved that
/// code, so no pass needs to know about comments.
/// </summary>
internal sealed class CommentWeaver(SourceText source, CommentTable table, Output plain, Output woven, bool isMapped)
{
    private int _lastMark;

    /// <summary>The output with its comments, and its marks moved to match. It takes the place of the one given.</summary>
    [MethodImpl(Jit.Hot)]
    public static Output Weave(Compilation compilation, Output plain)
    {
        var comments = compilation.Comments.Kept();
        if (comments.Count == 0)
            return plain;

        var woven = new Output(plain.Length + comments.Sum(static comment => comment.End - comment.Start + 2));
        using (plain)
            new CommentWeaver(compilation.Source, compilation.Comments, plain, woven, compilation.Options.SourceMap).Weave(comments);
        return woven;
    }

    [MethodImpl(Jit.Hot)]
    private void Weave(List<Comment> comments)
    {
        var marks = plain.Marks.Items;
        var owners = FindOwners(comments, marks);
        var order = Enumerable.Range(0, comments.Count).OrderBy(i => owners[i]).ToList();
        var (copied, next) = (0, 0);
        for (var i = 0; i <= marks.Length; i++)
        {
            var offset = i < marks.Length ? marks[i].Offset : plain.Length;
            for (; next < order.Count && owners[order[next]] == i; next++)
                copied = Insert(comments[order[next]], copied, offset);
            if (i < marks.Length)
                woven.Marks.Add(marks[i] with { Offset = woven.Length + offset - copied });
            _lastMark = offset;
        }
        Copy(copied, plain.Length);
    }

    private void Copy(int start, int end) => woven.Text.Add(plain.Text.Items.Slice(start, end - start));

    /// <summary>For each comment, the index of the mark that it goes before; past the marks if it ends the file.</summary>
    [MethodImpl(Jit.Hot)]
    private int[] FindOwners(List<Comment> comments, ReadOnlySpan<Mark> marks)
    {
        var places = comments.ConvertAll(table.PlaceOf);
        var owners = new int[comments.Count];
        var positions = new int[comments.Count];
        for (var i = 0; i < owners.Length; i++)
            (owners[i], positions[i]) = (marks.Length, int.MaxValue);

        var (lastOpen, before) = (0, -1);
        for (var i = 0; i < marks.Length; i++)
        {
            lastOpen = (marks[i].Kind & MarkKind.TakesComments) != 0 ? i : lastOpen;
            var position = marks[i].Position;
            // Most marks lie between the same two comments as the mark before.
            if ((before >= 0 && position < places[before]) || (before + 1 < places.Count && position >= places[before + 1]))
                before = LastAtOrBefore(places, position);
            if (before >= 0 && position < positions[before])
                (owners[before], positions[before]) = (lastOpen, position);
        }
        for (var i = owners.Length - 2; i >= 0; i--)
            owners[i] = positions[i] == int.MaxValue ? owners[i + 1] : owners[i];
        return owners;
    }

    private static int LastAtOrBefore(List<int> places, int position)
    {
        var index = places.BinarySearch(position);
        if (index < 0)
            return ~index - 1;
        while (index + 1 < places.Count && places[index + 1] == position)
            index++;
        return index;
    }

    /// <summary>Copies the code up to a comment's place and adds the comment. Returns how far the code is copied.</summary>
    private int Insert(Comment comment, int copied, int offset)
    {
        var code = plain.Text.Items;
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
            Copy(copied, lineEndAbove);
            woven.Write(' ');
            Append(comment);
            return lineEndAbove;
        }

        Copy(copied, offset);
        if (!isAtLineStart && offset > copied && code[offset - 1] is not (' ' or '(' or '['))
            woven.Write(' ');
        Append(comment);
        woven.Write(endsLine ? '\n' : ' ');
        if (endsLine)
            woven.Text.Add(' ', isAtLineStart ? offset - lineStart : 2);
        return offset;
    }

    private void Append(Comment comment)
    {
        var text = table.TextOf(comment);
        if (isMapped)
            WordMarks.Add(woven.Marks, text, woven.Length, source.Text, comment.Start, comment.End);
        woven.Text.Add(text);
    }

    private bool EndsLine(Comment comment)
    {
        var p = comment.End;
        while (p < source.Text.Length && source.Text[p] is ' ' or '\t')
            p++;
        return p >= source.Text.Length || source.Text[p] is '\n' or '\r';
    }
}
