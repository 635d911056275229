using System.Text.Json;
using Civet.Benchmarks.Support;
using Civet.Benchmarks.Workloads;

namespace Civet.Benchmarks.Measures;

/// <summary>The time of each pass, and the files that did not compile.</summary>
internal sealed record ReferencePasses(double[] Milliseconds, string[] Refused);

/// <summary><c>@danielx/civet</c>, at the version that the tests pin.</summary>
internal sealed class ReferenceCompiler
{
    private static readonly string Project = Path.Combine(Scratch.Checkout, "tests", "Differential");
    private static readonly string Package = Path.Combine(Project, "node_modules", "@danielx", "civet");

    private readonly Scratch _scratch;

    public ReferenceCompiler(Scratch scratch)
    {
        _scratch = scratch;
        (OperatingSystem.IsWindows() ? new TimedCommand(Project, "cmd", "/c", "npm", "install") : new TimedCommand(Project, "npm", "install")).Run();
    }

    public string NodeVersion => new TimedCommand(_scratch.Root, "node", "--version").Run().Output.Trim();

    public static ReferencePasses Time(string folder, int passes = 1)
    {
        var script = Path.Combine(Scratch.Checkout, "benchmarks", "Measures", "reference-passes.cjs");
        return JsonSerializer.Deserialize<ReferencePasses>(new TimedCommand(folder, "node", script, Package, $"{passes}").Run().Output, JsonSerializerOptions.Web)!;
    }

    public TimedRun RunCli(string folder, Workload workload, int threads)
    {
        var run = new TimedCommand(folder, "node", [Path.Combine(Package, "dist", "civet"), "--no-config", "-c", .. workload.Files.Select(file => file.Path)])
        {
            Variables = new Dictionary<string, string> { ["CIVET_THREADS"] = $"{threads}" },
        }.Run();
        foreach (var output in workload.Files.Select(file => _scratch[Path.Combine(folder, file.Path + ".tsx")]))
        {
            if (!File.Exists(output))
                throw new BenchmarkException($"The reference CLI did not write {output}.\n{run.Errors}");
            File.Delete(output);
        }
        return run;
    }
}
