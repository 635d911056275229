using Civet.Benchmarks.Support;

namespace Civet.Benchmarks.Measures;

/// <summary>The compilers alone, without MSBuild.</summary>
internal static class CompilerMeasures
{
    public static void AddTo(ResultTable table, string folder, Esbuild esbuild, int runs)
    {
        // Taking turns spreads a busy moment over all three.
        var samples = Samples.Take(runs, () => (Ours: CompilerPasses.Measure(folder), Reference: ReferenceCompiler.Time(folder, passes: 2).Milliseconds, Esbuild: esbuild.Run()));
        var (warm, theirWarm) = (samples.Median(run => run.Ours.Warm), samples.Median(run => run.Reference[1]));
        var (first, theirFirst) = (samples.Median(run => run.Ours.First), samples.Median(run => run.Reference[0]));
        var (one, two) = (samples.Median(run => run.Ours.TenfoldOneThread), samples.Median(run => run.Ours.TenfoldTwoThreads));

        table.AtLeast("One thread, warm, source maps on", $"ours {warm:N1} ms, reference {theirWarm:N0} ms", theirWarm / warm, 100);
        table.AtLeast("The first pass in a new process",
            $"ours {first:N0} ms, reference {theirFirst:N0} ms, esbuild on the TypeScript {samples.Median(run => run.Esbuild.Milliseconds):N0} ms", theirFirst / first, 25);
        table.AtLeast("Two threads against one on 10× the code, compiler alone",
            $"{two:N0} ms against {one:N0} ms; work that allocates nothing gains {samples.Median(run => run.Ours.MachineGain):N2}×", samples.Median(run => run.Ours.Gain), 1.7);
    }
}
