using System.Runtime.InteropServices;
using Civet.Benchmarks.Support;
using Civet.Benchmarks.Workloads;

namespace Civet.Benchmarks.Measures;

/// <summary>The packaged esbuild, given the workload as TypeScript: the speed that a native compiler reaches on it.</summary>
internal sealed class Esbuild
{
    private static readonly string Platform = OperatingSystem.IsWindows() ? "win32" : OperatingSystem.IsMacOS() ? "darwin" : "linux";

    private static readonly string Binary = Path.Combine(Scratch.Checkout, "src", "Civet.Sdk", "esbuild", "node_modules", "@esbuild",
        $"{Platform}-{RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant()}", OperatingSystem.IsWindows() ? "esbuild.exe" : "bin/esbuild");

    private readonly Scratch _scratch;

    public Esbuild(Scratch scratch, Workload workload)
    {
        _scratch = scratch;
        foreach (var file in workload.Files)
        {
            var result = CivetCompiler.Compile(file.Text);
            scratch.Write($"esbuild/ts/{file.Path}.{(result.ContainsJsx ? "tsx" : "ts")}", result.Code);
        }
    }

    /// <summary>A whole process on one thread, with source maps, reading and writing files.</summary>
    public TimedRun Run()
    {
        _scratch.Delete("esbuild/js");
        return new TimedCommand(_scratch["esbuild"], Binary, "ts/**/*", "--outdir=js", "--sourcemap", "--log-level=error")
        {
            Variables = new Dictionary<string, string> { ["GOMAXPROCS"] = "1" },
        }.Run();
    }
}
