namespace Civet.Core.Parsing;

// White space, comments and indentation. These methods take a position and consume nothing.
internal sealed partial class Parser
{
    private int _lineEndSeen = -1;
    private Line _lineAfter;

    /// <summary>A line that holds code: where the code starts, and how far the line is indented.</summary>
    private readonly record struct Line(int Start, int Level);

    public static bool IsLineBreak(char c) => c is '\n' or '\r';

    public static bool IsSpace(char c) => c is ' ' or '\t';

    /// <summary>Skips spaces and the comments that neither end nor span a line.</summary>
    [MethodImpl(Jit.Hot)]
    private int SkipSpace(int p)
    {
        while (true)
        {
            var c = At(p);
            if (IsSpace(c))
                p++;
            else if (c is '/' or '#' && BlockCommentEnd(p, oneLine: true) is > 0 and var end)
                p = Comment(p, end);
            else if (c == '\\' && _language.CoffeeLineContinuation && IsLineBreak(At(p + 1)))
                p = AfterLineBreak(p + 1);
            else
                return p;
        }
    }

    [MethodImpl(Jit.Hot)]
    private int SkipTrivia(int p) => TryNextLine(p, out var line) || line.Start > 0 ? line.Start : SkipSpace(p);

    /// <summary>Skips all comments up to the line's end. Returns -1 if code comes first.</summary>
    [MethodImpl(Jit.Hot)]
    private int SkipToLineEnd(int p)
    {
        while (true)
        {
            p = SkipSpace(p);
            var c = At(p);
            if (IsLineBreak(c) || p >= _text.Length)
                return p;
            if (c is not ('/' or '#'))
                return -1;
            if (BlockCommentEnd(p, oneLine: false) is > 0 and var end)
                p = Comment(p, end);
            else if (StartsLineComment(p))
                return Comment(p, EndOfLine(p));
            else
                return -1;
        }
    }

    private bool AtLineEnd(int p) => SkipToLineEnd(p) >= 0;

    /// <summary>Finds the next line of code, if nothing but trivia is left on this one.</summary>
    [MethodImpl(Jit.Hot)]
    private bool TryNextLine(int p, out Line line)
    {
        // Every open expression asks the same question at the end of a line.
        if (p != _lineEndSeen)
        {
            var end = SkipToLineEnd(p);
            if (end < 0)
            {
                line = default;
                return false;
            }
            _lineEndSeen = p;
            TryLineAt(end, out _lineAfter);
        }
        line = _lineAfter;
        return line.Start < _text.Length;
    }

    [MethodImpl(Jit.Hot)]
    private bool TryLineAt(int lineStart, out Line line)
    {
        while (SkipToLineEnd(lineStart) is >= 0 and var end)
        {
            if (end >= _text.Length)
            {
                line = new Line(_text.Length, 0);
                return false;
            }
            lineStart = AfterLineBreak(end);
        }
        line = new Line(SkipSpace(lineStart), IndentationAt(lineStart));
        return true;
    }

    private bool TryDeeperLine(out Line line) => TryNextLine(_pos, out line) && line.Level > _indent;

    private bool TryAlignedLine(out Line line) => TryNextLine(_pos, out line) && line.Level == _indent;

    /// <summary>The next code on this line or on one that is not dedented; otherwise the end of the text.</summary>
    private int SkipUnlessDedented(int p) => TryNextLine(p, out var line) ? line.Level >= _indent ? line.Start : _text.Length : SkipSpace(p);

    /// <summary>The next code on this line or on an aligned one; otherwise the end of the text.</summary>
    private int SkipToAligned(int p) => TryNextLine(p, out var line) ? line.Level == _indent ? line.Start : _text.Length : SkipSpace(p);

    [MethodImpl(Jit.Hot)]
    private int IndentationAt(int p)
    {
        var level = 0;
        for (; IsSpace(At(p)); p++)
            level += At(p) == '\t' ? _language.TabWidth : 1;
        return level;
    }

    private int StartOfLine(int p)
    {
        while (p > 0 && !IsLineBreak(_text[p - 1]))
            p--;
        return p;
    }

    private int EndOfLine(int p) => _text.AsSpan(p).IndexOfAny('\n', '\r') is >= 0 and var offset ? p + offset : _text.Length;

    private int AfterLineBreak(int p) => At(p) == '\r' && At(p + 1) == '\n' ? p + 2 : p + 1;

    private bool StartsLineComment(int p) => At(p) == '#'
        ? _language.CoffeeComment && !OpensHashBlock(p)
        : At(p) == '/' && At(p + 1) == '/' && !OpensRegexBlock(p);

    /// <summary>Under <c>coffeeDiv</c>, <c>//</c> right after an operand divides, unless a deeper line may continue that operand. Elsewhere it is a comment.</summary>
    private bool MayDivideAt(int p) => _language.CoffeeDiv && At(p, "//") && (!TryDeeperLine(out _) || Has(Limits.NoOperatorOnLaterLine));

    private bool OpensRegexBlock(int p) => At(p, "///") && At(p + 3) != '/';

    private bool OpensHashBlock(int p) => At(p + 1) == '#' && At(p + 2) == '#' && At(p + 3) != '#';

    /// <summary>The end of the block comment at <paramref name="p"/>, or 0 if there is none.</summary>
    private int BlockCommentEnd(int p, bool oneLine)
    {
        var closer = At(p) == '/' ? At(p + 1) == '*' ? "*/" : null : OpensHashBlock(p) ? "###" : null;
        if (closer is null)
            return 0;
        var body = p + closer.Length;
        var length = _text.AsSpan(body).IndexOf(closer.AsSpan());
        return length < 0 || (oneLine && _text.AsSpan(body, length).IndexOfAny('\n', '\r') >= 0) ? 0 : body + length + closer.Length;
    }

    private int Comment(int start, int end)
    {
        compilation.Comments.Add(start, end);
        return end;
    }

    private bool IsFollowedBySpace(int p) => SkipSpace(p) > p || AtLineEnd(p);

    private bool AtCloser(int p) => At(SkipSpace(p)) is ')' or ']' or '}';
}
