using System.Runtime.ExceptionServices;

namespace Civet.Core.Build;

/// <summary>Runs work on threads of our own, whose stacks are as deep under every host.</summary>
internal static class Workers
{
    private const int StackSize = 16 * 1024 * 1024;

    /// <summary>Takes the items in order, on up to <paramref name="threads"/> threads, and returns when all are done.</summary>
    public static void ForEach<T>(IReadOnlyList<T> items, int threads, Action<T> work)
    {
        var next = -1;
        ExceptionDispatchInfo? failure = null;

        var workers = Enumerable.Range(0, Math.Min(threads, items.Count))
            .Select(_ => new Thread(Work, StackSize) { IsBackground = true, Name = "Civet compiler" })
            .ToList();
        workers.ForEach(worker => worker.Start());
        workers.ForEach(worker => worker.Join());
        failure?.Throw();

        void Work()
        {
            try
            {
                for (int i; failure is null && (i = Interlocked.Increment(ref next)) < items.Count;)
                    work(items[i]);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
    }
}
