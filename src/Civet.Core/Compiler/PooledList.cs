using System.Buffers;

namespace Civet.Core;

/// <summary>
/// A list in a borrowed array, for what grows with a whole file. As garbage those arrays would be a third of all that the
/// compiler allocates, and each collection stops every thread. One that is not disposed is simply collected.
/// </summary>
internal sealed class PooledList<T>(int capacity) : IDisposable where T : unmanaged
{
    private T[] _items = ArrayPool<T>.Shared.Rent(capacity);

    public int Count { get; private set; }

    /// <summary>Valid until the list next changes.</summary>
    public ReadOnlySpan<T> Items => _items.AsSpan(0, Count);

    public void Add(T item)
    {
        if (Count == _items.Length)
            Grow(1);
        _items[Count++] = item;
    }

    public void Add(T item, int times) => Extend(times).Fill(item);

    public void Add(ReadOnlySpan<T> items) => items.CopyTo(Extend(items.Length));

    public void Dispose()
    {
        ArrayPool<T>.Shared.Return(_items);
        (_items, Count) = ([], 0);
    }

    private Span<T> Extend(int length)
    {
        if (length > _items.Length - Count)
            Grow(length);
        Count += length;
        return _items.AsSpan(Count - length, length);
    }

    private void Grow(int length)
    {
        var larger = ArrayPool<T>.Shared.Rent(checked(Count + Math.Max(Count, length)));
        Items.CopyTo(larger);
        ArrayPool<T>.Shared.Return(_items);
        _items = larger;
    }
}
