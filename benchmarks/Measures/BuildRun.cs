using System.Globalization;
using System.Text.RegularExpressions;
using Civet.Benchmarks.Support;

namespace Civet.Benchmarks.Measures;

/// <summary>What a build's log, with its performance summary, says of it.</summary>
internal sealed partial record BuildRun(TimedRun Process)
{
    /// <summary>The time in all targets with "Civet" in their name.</summary>
    public double CivetMilliseconds =>
        CivetTarget().Matches(Process.Output.Split("Target Performance Summary")[^1].Split("Task Performance Summary")[0]) is { Count: > 0 } targets
            ? targets.Sum(target => Number(target))
            : throw new BenchmarkException($"The build ran none of Civet's targets.\n{Process.Output}");

    /// <summary>The process that built the project, if <see cref="WebProject"/> was asked to log it.</summary>
    public int NodeId => Number(Node().Match(Process.Output));

    /// <summary>Makes sure that this build did the work that it is about to be reported as.</summary>
    public BuildRun HavingCompiled(int files) =>
        Summary().Match(Process.Output) is { Success: true } summary && Number(summary) == files
            ? this
            : throw new BenchmarkException($"The build was to compile {files} files.\n{Process.Output}");

    private static int Number(Match match) => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^\s*(\d+) ms\s+\w*Civet\w*\s", RegexOptions.Multiline)]
    private static partial Regex CivetTarget();

    [GeneratedRegex(@"Built in process (\d+)")]
    private static partial Regex Node();

    [GeneratedRegex(@"Civet: (\d+) compiled")]
    private static partial Regex Summary();
}
