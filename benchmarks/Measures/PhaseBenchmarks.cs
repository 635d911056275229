using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Exporters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Civet.Benchmarks.Support;
using Civet.Benchmarks.Workloads;
using Civet.Core.Lowering;
using Civet.Core.Parsing;
using Civet.Core.Printing;
using Civet.Core.Syntax;

namespace Civet.Benchmarks.Measures;

/// <summary>Each phase of the compiler over the whole workload. A phase changes its input, so every iteration gets a fresh one.</summary>
public class PhaseBenchmarks
{
    private static readonly CompileOptions Options = new() { FileName = "module.civet", SourceMap = true };

    // BenchmarkDotNet creates the instances, in this process.
    private static Workload s_workload = new([]);

    private readonly IReadOnlyList<WorkloadFile> _files = s_workload.Files;
    private List<Tree> _trees = [];
    private List<(SourceText Source, string Code, Mark[] Marks)> _printed = [];

    [IterationSetup(Target = nameof(Lower))]
    public void ParseAll() => _trees = [.. _files.Select(ParseFile)];

    [IterationSetup(Target = nameof(Print))]
    public void LowerAll()
    {
        ParseAll();
        Lower();
    }

    [GlobalSetup(Target = nameof(SourceMap))]
    public void PrintAll()
    {
        LowerAll();
        _printed = [.. _trees.Select(tree => PrintTree(tree, output => (tree.Compilation.Source, output.ToString(), output.Marks.Items.ToArray())))];
        _trees = [];
    }

    [Benchmark]
    public int Parse() => _files.Sum(file => ParseFile(file).Directives.Count);

    [Benchmark]
    public void Lower() => _trees.ForEach(tree => Lowerer.Lower(tree.Compilation, tree.Program));

    [Benchmark]
    public int Print() => _trees.Sum(tree => PrintTree(tree, output => output.ToString().Length));

    [Benchmark]
    public int SourceMap() => _printed.Sum(file => SourceMapWriter.Write(file.Source, file.Code, file.Marks).Length);

    [Benchmark(Baseline = true)]
    public int All() => _files.Sum(file => CivetCompiler.Compile(file.Text, Options).Code.Length);

    internal static void Run(Scratch scratch, Workload workload, int runs)
    {
        s_workload = workload;
        // With one call an iteration, BenchmarkDotNet's own warm-up ends before tiered compilation does.
        var compiler = new PhaseBenchmarks();
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 4;)
            compiler.All();

        var config = ManualConfig.CreateEmpty()
            .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).RunOncePerIteration().WithWarmupCount(10).WithIterationCount(5 * runs))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath(scratch["phases"]);
        var summary = BenchmarkRunner.Run<PhaseBenchmarks>(config);
        if (summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success))
            throw new BenchmarkException($"The phases could not be measured. {string.Join(' ', summary.ValidationErrors.Select(error => error.Message))}");
        MarkdownExporter.Console.ExportToLog(summary, ConsoleLogger.Default);
    }

    private static Tree ParseFile(WorkloadFile file)
    {
        var compilation = new Compilation(new SourceText(file.Text, Options.FileName), Options);
        var parser = new Parser(compilation);
        return new(compilation, parser.ParsePrologue(), parser.ParseProgram());
    }

    private static T PrintTree<T>(Tree tree, Func<Output, T> read)
    {
        using var output = Printer.Print(tree.Compilation, tree.Directives, tree.Program);
        return read(output);
    }

    private sealed record Tree(Compilation Compilation, List<Node> Directives, Block Program);
}
