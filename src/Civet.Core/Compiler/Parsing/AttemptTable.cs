using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

/// <summary>What one try at a construct gave, and where it stopped.</summary>
internal readonly record struct Attempt(Node? Node, int End);

/// <summary>The parser's memo. A thread uses one for file after file, as growing it anew would make much garbage.</summary>
internal sealed class AttemptTable
{
    /// <summary>A larger table is left to the collector, so that an idle thread holds little.</summary>
    private const int LargestKept = 4096;

    [ThreadStatic]
    private static AttemptTable? _spare;

    private readonly Dictionary<long, Attempt> _attempts = [];
    private bool _isTooLarge;

    public static AttemptTable Borrow()
    {
        var table = _spare ?? new AttemptTable();
        _spare = null;
        return table;
    }

    /// <summary>Ends the loan. A table that is never returned is simply collected.</summary>
    public void Return()
    {
        Clear();
        _spare = _isTooLarge ? null : this;
    }

    public bool TryGet(long key, out Attempt attempt) => _attempts.TryGetValue(key, out attempt);

    public void Set(long key, Attempt attempt) => _attempts[key] = attempt;

    public void Clear()
    {
        _isTooLarge |= _attempts.Count > LargestKept;
        _attempts.Clear();
    }
}
