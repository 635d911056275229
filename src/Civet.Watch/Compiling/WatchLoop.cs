using System.Diagnostics;

namespace Civet.Watch.Compiling;

/// <summary>Waits for changes, builds the projects that they concern, and tells the terminal and the pages what came of it.</summary>
internal sealed class WatchLoop(IReadOnlyList<LiveProject> projects, LiveSite site, Terminal terminal)
{
    // One save is several events. An editor that empties or renames the file first is given longer to finish.
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(15);
    private static readonly TimeSpan QuietMidSave = TimeSpan.FromMilliseconds(250);

    // How many builds in a row may go unreported because more changes came in, as they do during a checkout.
    private const int MostRounds = 5;

    private IReadOnlyList<Problem> _reported = [];

    /// <summary>Runs on a thread of its own until the app stops or <c>dotnet watch</c> ends, which the app may outlive.</summary>
    public static void Start(WatchSession session, IReadOnlyList<LiveProject> projects, LiveSite site, Terminal terminal, CancellationToken appStopping) =>
        new Thread(() =>
        {
            using var watch = session.FindProcess();
            var stop = CancellationTokenSource.CreateLinkedTokenSource(appStopping);
            if (session.ProcessId is not null)
                (watch?.WaitForExitAsync(appStopping) ?? Task.CompletedTask).ContinueWith(_ => stop.Cancel(), TaskScheduler.Default);
            new WatchLoop(projects, site, terminal).Run(stop.Token);
        })
        { IsBackground = true, Name = "Civet watcher" }.Start();

    private static List<string> BuildChanges(ChangeMonitor monitor, CancellationToken stop)
    {
        var compiled = new List<string>();
        for (var round = 0; round == 0 || (round < MostRounds && monitor.HasChanges); round++)
        {
            var changed = monitor.TakeChanges(Quiet, stop);
            if (changed.Any(project => project.MayBeMidSave()))
                changed.UnionWith(monitor.TakeChanges(QuietMidSave, stop));
            compiled.AddRange(changed.SelectMany(project => project.Build(stop)));
            monitor.Follow();
        }
        return [.. compiled.Distinct()];
    }

    private void Run(CancellationToken stop)
    {
        using var monitor = new ChangeMonitor(projects, terminal);
        try
        {
            // The first build also warms the compiler. What it has to warn of, the app's own build has just said.
            monitor.Follow();
            BuildChanges(monitor, stop);
            _reported = [.. projects.SelectMany(project => project.Problems).Where(problem => !problem.IsError)];
            Publish(_ => null);
            terminal.Say($"Watching {Terminal.Count(projects.Count, "project")}.");

            while (true)
            {
                // Only now that the pages have been told.
                foreach (var project in projects)
                    project.CheckTypes(monitor.Follow);
                monitor.WaitForChange(stop);
                var clock = Stopwatch.StartNew();
                var compiled = BuildChanges(monitor, stop);
                Publish(isNew => compiled switch
                {
                    [] => isNew ? "Updated the outputs." : null,
                    [var one] => $"Compiled {one} in {clock.ElapsedMilliseconds} ms.",
                    _ => $"Compiled {compiled.Count} files in {clock.ElapsedMilliseconds} ms.",
                });
            }
        }
        catch (OperationCanceledException)
        {
            foreach (var project in projects)
                project.Dispose();
        }
    }

    /// <param name="describeSuccess">Gives the line for a build without errors, from whether its outputs are new.</param>
    private void Publish(Func<bool, string?> describeSuccess)
    {
        var problems = projects.SelectMany(project => project.Problems).ToList();
        var (former, state) = (site.Current, new SiteState(projects.SelectMany(project => project.Assets), problems.FindAll(problem => problem.IsError)));
        var errorsDiffer = !state.Errors.SequenceEqual(former.Errors);
        if (errorsDiffer || state.Version != former.Version)
            site.Publish(state);

        // A warning is said once. The errors are said again whenever any changes, so the last lines are the whole truth.
        foreach (var problem in problems.Where(problem => problem.IsError ? errorsDiffer : !_reported.Contains(problem)))
            terminal.Report(problem);
        _reported = problems;

        if (state.Errors.Count == 0 && describeSuccess(state.Version != former.Version) is { } success)
            terminal.Say(success);
        if (errorsDiffer)
            terminal.Say(state.Errors.Count == 0 ? "The errors are fixed." : $"{Terminal.Count(state.Errors.Count, "error")}. The last good code is still served.");
    }
}
