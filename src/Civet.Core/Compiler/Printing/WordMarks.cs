using Civet.Core.Parsing;

namespace Civet.Core.Printing;

/// <summary>Maps a template or a comment of several lines word by word, as no node starts on those lines.</summary>
internal static class WordMarks
{
    /// <param name="marks">Receives the marks.</param>
    /// <param name="text">The text as printed, which may have lost indentation and gained escapes.</param>
    /// <param name="offset">Where it starts in the output.</param>
    /// <param name="source">The whole source.</param>
    /// <param name="start">Where the text starts there.</param>
    /// <param name="end">Where it ends there.</param>
    [MethodImpl(Jit.Hot)]
    public static void Add(PooledList<Mark> marks, ReadOnlySpan<char> text, int offset, string source, int start, int end)
    {
        if (text.IndexOf('\n') < 0)
            return;

        for (var i = 0; i < text.Length; i++)
        {
            var wordStart = i;
            while (i < text.Length && Characters.IsNamePart(text[i]))
                i++;
            if (i == wordStart)
                continue;

            var found = source.AsSpan(start, end - start).IndexOf(text.Slice(wordStart, i - wordStart));
            if (found < 0)
                return;
            marks.Add(new Mark(offset + wordStart, start + found, MarkKind.Mapped));
            start += found + i - wordStart;
        }
    }
}
