using System.Diagnostics;
using System.Runtime;
using System.Text.Json;
using Civet.Benchmarks.Support;
using Civet.Core.Build;

namespace Civet.Benchmarks.Measures;

/// <summary>Milliseconds for our compiler to go over a folder's text with source maps, in a process that has done nothing else.</summary>
/// <param name="First">The first pass, JIT included.</param>
/// <param name="Warm">A later pass.</param>
/// <param name="TenfoldOneThread">Ten passes' worth of files, warm.</param>
/// <param name="TenfoldTwoThreads">The same on two threads.</param>
/// <param name="Gain">The median of the rounds' own ratios of those two.</param>
/// <param name="MachineGain">What a second thread gains here for work that allocates nothing.</param>
internal sealed record CompilerPasses(double First, double Warm, double TenfoldOneThread, double TenfoldTwoThreads, double Gain, double MachineGain)
{
    public const string CommandName = "passes";

    public static CompilerPasses Measure(string folder) =>
        JsonSerializer.Deserialize<CompilerPasses>(new TimedCommand(folder, "dotnet", typeof(CompilerPasses).Assembly.Location, CommandName, folder).Run().Output)!;

    /// <summary>The new process's side of <see cref="Measure"/>.</summary>
    public static void Print(string folder)
    {
        var sources = Directory.GetFiles(folder, "*.civet", SearchOption.AllDirectories).Select(File.ReadAllText).ToList();
        var first = Pass(sources, threads: 1);

        WaitForTheJit(sources);
        var warm = Samples.Take(15, () => Pass(sources, threads: 1));

        var tenfold = Enumerable.Repeat(sources, 10).SelectMany(copy => copy).ToList();
        // A shared machine's speed drifts, so the two take turns.
        var rounds = Samples.Take(15, () =>
            (One: Pass(tenfold, threads: 1), Two: Pass(tenfold, threads: 2), Control: Time(tenfold, 1, Scan) / Time(tenfold, 2, Scan)));
        Console.WriteLine(JsonSerializer.Serialize(new CompilerPasses(
            first,
            warm.Median(time => time),
            rounds.Median(round => round.One),
            rounds.Median(round => round.Two),
            rounds.Median(round => round.One / round.Two),
            rounds.Median(round => round.Control))));
    }

    /// <summary>Until tiered compilation settles, passes are slower and the JIT takes the second core. How long that is depends on the machine.</summary>
    private static void WaitForTheJit(List<string> sources)
    {
        long methodsBefore;
        do
        {
            methodsBefore = JitInfo.GetCompiledMethodCount();
            for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 2;)
                Pass(sources, threads: 1);
        }
        while (JitInfo.GetCompiledMethodCount() - methodsBefore > 20);
    }

    private static double Pass(List<string> sources, int threads) => Time(sources, threads, source =>
    {
        if (!CivetCompiler.Compile(source, new() { FileName = "module.civet", SourceMap = true }).Success)
            throw new BenchmarkException("A file of the workload does not compile.");
    });

    private static void Scan(string source)
    {
        Span<int> counts = stackalloc int[256];
        for (var pass = 0; pass < 40; pass++)
        {
            foreach (var c in source)
                counts[c & 255] += char.IsLetter(c) ? 2 : 1;
        }
    }

    private static double Time(List<string> sources, int threads, Action<string> work)
    {
        var clock = Stopwatch.StartNew();
        Workers.ForEach(sources, threads, work);
        return clock.Elapsed.TotalMilliseconds;
    }
}
