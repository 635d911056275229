using Civet.Core.Build;
using Civet.Core.Configuration;
using Civet.Core.Engines;

namespace Civet.Cli;

/// <summary>What compiling and verifying both take from the command line.</summary>
/// <param name="FindSources">Lists the sources as they are now.</param>
/// <param name="Config">Which config applies, and the options above it.</param>
/// <param name="Js">Whether to emit JavaScript.</param>
/// <param name="Engine">The managed engine's settings.</param>
internal sealed record Request(Func<IReadOnlyList<Source>> FindSources, ConfigSettings Config, bool Js, EngineSettings Engine)
{
    /// <summary>Each source whose config is sound, with that config. Problems go to the terminal.</summary>
    public List<(Source Source, ResolvedConfig Config)> Configure(IReadOnlyList<Source> sources, Terminal terminal, CancellationToken cancellationToken)
    {
        using var resolver = new ConfigResolver(Config, cancellationToken);
        var configured = sources.Select(source => (Source: source, Config: resolver.Resolve(source.Path))).Where(item => item.Config.Success).ToList();
        terminal.Report(resolver.Diagnostics);
        return configured;
    }

    /// <summary>Works on the items on as many threads as the first config that says so allows. The results keep the items' order.</summary>
    public static TResult[] InParallel<T, TResult>(IReadOnlyList<T> items, IEnumerable<ResolvedConfig> configs, Func<T, TResult> work)
    {
        var results = new TResult[items.Count];
        var threads = ThreadCount.Choose(null, configs.Select(config => config.Threads).FirstOrDefault(count => count is not null));
        Workers.ForEach([.. Enumerable.Range(0, items.Count)], threads, index => results[index] = work(items[index]));
        return results;
    }
}
