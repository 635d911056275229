using System.Diagnostics;
using Civet.Benchmarks.Support;

namespace Civet.Benchmarks.Measures;

/// <summary>Whether the compiler's time and memory grow in step with the length and the depth of its input.</summary>
internal static class Scaling
{
    public const string CommandName = "scaling";

    /// <summary>Ten times this is still within the parser's limit, also where a level opens several constructs.</summary>
    private const int Depth = 60;

    private static readonly (string Name, string Open, string Close)[] Nests =
        [("calls", "f(", ")"), ("objects", "{a: ", "}"), ("arrays", "[", "]"), ("arrows", "((a) => ", ")"), ("parentheses", "(", ")")];

    public static void Run()
    {
        Console.WriteLine("| Input | 1× | 10× | Time | Allocation |\n|---|---|---|---|---|");
        Compare("4,000 lines", size => string.Concat(Enumerable.Range(0, 2000 * size).Select(i => $"function add{i}(n)\n  n + {i} |> round\n")));
        foreach (var (name, open, close) in Nests)
        {
            Compare($"{name} {Depth} deep", size => $"value := {Repeat(open, size)}1{Repeat(close, size)}");
            Compare($"{name} {Depth} deep, unclosed", size => $"value := {Repeat(open, size)}1");
        }
    }

    private static string Repeat(string text, int size) => string.Concat(Enumerable.Repeat(text, Depth * size));

    private static void Compare(string name, Func<int, string> source)
    {
        var (small, large) = (Measure(source(1)), Measure(source(10)));
        Console.WriteLine($"| {name} | {small.Milliseconds:0.00} ms | {large.Milliseconds:0.00} ms | {large.Milliseconds / small.Milliseconds:0.0}× | {large.Bytes / small.Bytes:0.0}× |");
    }

    private static (double Milliseconds, double Bytes) Measure(string source)
    {
        List<(double Milliseconds, long Bytes)> samples = [];
        for (var total = Stopwatch.StartNew(); samples.Count < 5 || total.Elapsed.TotalSeconds < 1;)
        {
            var (bytes, clock) = (GC.GetTotalAllocatedBytes(precise: true), Stopwatch.StartNew());
            if (CivetCompiler.Compile(source, new() { SourceMap = true }).Diagnostics.Any(diagnostic => diagnostic.Code == CompilerCodes.TooDeep))
                throw new BenchmarkException("An input is past the parser's limit, so it would measure only the refusal.");
            samples.Add((clock.Elapsed.TotalMilliseconds, GC.GetTotalAllocatedBytes(precise: true) - bytes));
        }
        return (samples.Median(sample => sample.Milliseconds), samples.Median(sample => sample.Bytes));
    }
}
