using System.Runtime.InteropServices;
using Civet.Benchmarks.Measures;
using Civet.Benchmarks.Support;
using Civet.Benchmarks.Workloads;

namespace Civet.Benchmarks;

/// <summary>One run of the benchmarks: settles on code that every contender accepts, measures, and prints the tables.</summary>
internal sealed class Comparison(Scratch scratch, int runs, string? only)
{
    public void Run(Workload given)
    {
        var reference = new ReferenceCompiler(scratch);
        var sdk = PackedSdk.Create(scratch);

        Progress("Finding the files that every compiler accepts");
        var workload = given.Where(file => CivetCompiler.Compile(file.Text).Success);
        workload = workload.Without(ReferenceCompiler.Time(scratch.Write("accepted", workload)).Refused);
        workload = new WebProject(scratch, sdk, "probe").KeepWhatBuilds(workload);
        var folder = scratch.Write("workload", workload);

        var table = new ResultTable();
        if (only is null or "compiler")
        {
            Progress("Measuring the compilers");
            CompilerMeasures.AddTo(table, folder, new Esbuild(scratch, workload), runs);
        }
        if (only is null or "build")
        {
            Progress("Measuring builds");
            new BuildMeasures(scratch, sdk, workload, runs).AddTo(table, () => reference.RunCli(folder, workload, threads: 2));
        }

        Console.WriteLine($"{workload.Files.Count} of {given.Files.Count} files, {workload.Lines:N0} lines; medians of {runs} runs.");
        Console.WriteLine($"{Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription} on {RuntimeInformation.OSArchitecture}, " +
            $"{RuntimeInformation.FrameworkDescription}, Node.js {reference.NodeVersion}, Civet {CivetCompiler.ReferenceVersion}.");
        table.Print(Console.Out);

        if (only is null or "phases")
        {
            Progress("Measuring the compiler's phases");
            PhaseBenchmarks.Run(scratch, workload, runs);
        }
    }

    private static void Progress(string step) => Console.Error.WriteLine($"{step}...");
}
