namespace Civet.Watch;

/// <summary>Hands each <see cref="SiteState"/> from the watcher's thread to the requests.</summary>
internal sealed class LiveSite(SiteState first)
{
    private volatile Slot _slot = new(first);

    public SiteState Current => _slot.State;

    public void Publish(SiteState state)
    {
        var former = _slot;
        _slot = new(state);
        former.Replaced.SetResult();
    }

    /// <summary>Gives the current state, and then the newest after each change, until it is cancelled.</summary>
    public async IAsyncEnumerable<SiteState> FollowAsync([System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken cancellationToken)
    {
        while (true)
        {
            var slot = _slot;
            yield return slot.State;
            await slot.Replaced.Task.WaitAsync(cancellationToken);
        }
    }

    private sealed record Slot(SiteState State)
    {
        public TaskCompletionSource Replaced { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
