using System.Text;

namespace Civet.Core.Printing;

/// <summary>Ties a place in the output to a place in the source.</summary>
/// <param name="Offset">Where it is in the output.</param>
/// <param name="Position">Where it is in the source.</param>
/// <param name="Kind">What the tie is good for.</param>
internal readonly record struct Mark(int Offset, int Position, MarkKind Kind);

[Flags]
internal enum MarkKind
{
    /// <summary>It goes in the source map.</summary>
    Mapped = 1,

    /// <summary>A comment and a line break may go here, unlike after <c>return</c> or among JSX children.</summary>
    TakesComments = 2,
}

/// <summary>The text being printed, with its indentation and its ties to the source.</summary>
internal sealed class Output(int capacity)
{
    private int _level;

    /// <summary>Where the last word that a line break must not follow ended.</summary>
    private int _unbreakable = -1;

    public StringBuilder Text { get; } = new(capacity);

    public List<Mark> Marks { get; } = new(capacity / 6);

    public char Last => Text.Length > 0 ? Text[^1] : '\n';

    public bool CanBreak => Text.Length != _unbreakable;

    public void Write(string text) => Text.Append(text);

    public void Write(char c) => Text.Append(c);

    /// <summary>Forbids comments and line breaks at the current place.</summary>
    public void KeepOnLine() => _unbreakable = Text.Length;

    public void KeepOnLineIf(bool condition) => _unbreakable = condition ? Text.Length : _unbreakable;

    public void Indent() => _level++;

    public void Dedent() => _level--;

    public void NewLine()
    {
        // Deep nesting must not make the output grow quadratically.
        const int deepestIndented = 60;
        if (Text.Length > 0)
            Text.Append('\n').Append(' ', 2 * Math.Min(_level, deepestIndented));
    }

    public void Mark(int position, MarkKind kind = MarkKind.Mapped | MarkKind.TakesComments)
    {
        if (position >= 0)
            Marks.Add(new Mark(Text.Length, position, CanBreak ? kind : kind & ~MarkKind.TakesComments));
    }
}
