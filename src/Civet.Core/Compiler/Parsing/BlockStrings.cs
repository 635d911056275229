using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

/// <summary>The text that a string in triple quotes stands for.</summary>
internal static class BlockStrings
{
    private const string Spaces = " \t";

    /// <summary>Removes the first and last line if they are blank, and the indentation common to the rest.</summary>
    public static Template Dedent(Template template, int tabWidth)
    {
        var chunks = template.Chunks;
        var last = chunks.Count - 1;
        // If text follows the opening quotes, each chunk that opens with a line break is dedented by itself.
        var startsBelow = OpensWithLineBreak(chunks[0]);
        var shared = startsBelow ? CommonIndentation(chunks, tabWidth) : 0;
        for (var i = 0; i <= last; i++)
        {
            var common = !startsBelow && OpensWithLineBreak(chunks[i]) ? CommonIndentation([chunks[i]], tabWidth) : shared;
            using var dedented = RemoveIndentation(chunks[i], common, tabWidth);
            var text = dedented.Items;
            if (i == 0 && startsBelow)
                text = text.Slice(text.IndexOf('\n') + 1);
            if (i == last && text.TrimEnd(Spaces.AsSpan()) is [.., '\n'] trimmed)
                text = WithoutContinuation(trimmed.Slice(0, trimmed.Length - (trimmed is [.., '\r', '\n'] ? 2 : 1)));
            chunks[i] = StringText.EscapeForTemplate(text.ToString());
        }
        return template;
    }

    /// <summary>A backslash whose line break is gone would escape the closing quote.</summary>
    private static ReadOnlySpan<char> WithoutContinuation(ReadOnlySpan<char> text) =>
        text.Slice(0, text.Length - ((text.Length - text.TrimEnd('\\').Length) % 2));

    private static bool OpensWithLineBreak(string chunk) => chunk.AsSpan().TrimStart(Spaces.AsSpan()) is ['\n', ..] or ['\r', '\n', ..];

    private static int CommonIndentation(List<string> chunks, int tabWidth)
    {
        var common = int.MaxValue;
        for (var index = 0; index < chunks.Count; index++)
        {
            var text = chunks[index];
            for (var i = text.IndexOf('\n'); i >= 0; i = text.IndexOf('\n', i))
            {
                var level = 0;
                for (i++; i < text.Length && Parser.IsSpace(text[i]); i++)
                    level += text[i] == '\t' ? tabWidth : 1;
                if (i < text.Length ? !Parser.IsLineBreak(text[i]) : index < chunks.Count - 1)
                    common = Math.Min(common, level);
            }
        }
        return common == int.MaxValue ? 0 : common;
    }

    [MethodImpl(Jit.Hot)]
    private static PooledList<char> RemoveIndentation(string text, int level, int tabWidth)
    {
        var result = new PooledList<char>(text.Length);
        var left = 0;
        foreach (var c in text)
        {
            if (left > 0 && Parser.IsSpace(c))
            {
                left -= c == '\t' ? tabWidth : 1;
                result.Add(' ', Math.Max(0, -left));
                continue;
            }
            left = c == '\n' ? level : 0;
            result.Add(c);
        }
        return result;
    }
}
