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
internal sealed class Output(int capacity) : IDisposable
{
    private int _level;

    /// <summary>Where the last word that a line break must not follow ended.</summary>
    private int _unbreakable = -1;

    public PooledList<char> Text { get; } = new(capacity);

    public PooledList<Mark> Marks { get; } = new(capacity / 4);

    public int Length => Text.Count;

    public char Last => Length > 0 ? Text.Items[Length - 1] : '\n';

    public bool CanBreak => Length != _unbreakable;

    [MethodImpl(Jit.Hot)]
    public void Write(string text) => Text.Add(text.AsSpan());

    [MethodImpl(Jit.Hot)]
    public void Write(char c) => Text.Add(c);

    /// <summary>Forbids comments and line breaks at the current place.</summary>
    public void KeepOnLine() => _unbreakable = Length;

    public void KeepOnLineIf(bool condition) => _unbreakable = condition ? Length : _unbreakable;

    public void Indent() => _level++;

    public void Dedent() => _level--;

    [MethodImpl(Jit.Hot)]
    public void NewLine()
    {
        // Deep nesting must not make the output grow quadratically.
        const int deepestIndented = 60;
        if (Length == 0)
            return;
        Text.Add('\n');
        Text.Add(' ', 2 * Math.Min(_level, deepestIndented));
    }

    /// <summary>Offers a place to the comments of the code that follows, if that cannot take them itself.</summary>
    public void MarkOpening() => Mark(int.MaxValue, MarkKind.TakesComments);

    public override string ToString() => Text.Items.ToString();

    public void Dispose()
    {
        Text.Dispose();
        Marks.Dispose();
    }

    [MethodImpl(Jit.Hot)]
    public void Mark(int position, MarkKind kind = MarkKind.Mapped | MarkKind.TakesComments)
    {
        if (position >= 0)
            Marks.Add(new Mark(Length, position, CanBreak ? kind : kind & ~MarkKind.TakesComments));
    }
}
