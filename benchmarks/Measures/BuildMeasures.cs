using System.Diagnostics;
using Civet.Benchmarks.Support;
using Civet.Benchmarks.Workloads;

namespace Civet.Benchmarks.Measures;

/// <summary>Real Debug builds of a web project that holds the workload.</summary>
internal sealed class BuildMeasures(Scratch scratch, PackedSdk sdk, Workload workload, int runs)
{
    private readonly WebProject _app = new(scratch, sdk, "app");

    public void AddTo(ResultTable table, Func<TimedRun> runReferenceCli)
    {
        _app.Write(workload);
        if (_app.Build(LoggingNodeId()) is var first && first.NodeId != first.Process.Id)
            throw new BenchmarkException("MSBuild did not run in the command's own process, whose memory is the one measured.");
        AddCleanBuild(table, runReferenceCli);
        AddShare(table, "Civet's targets when nothing changed", Samples.Take(runs, () => _app.Build().HavingCompiled(0)), 5);
        AddShare(table, "Civet's targets after a one-file edit, reused MSBuild node", EditInReusedNode(), 10);
        AddScaling(table);
    }

    private static void AddShare(ResultTable table, string measure, List<BuildRun> builds, double goal)
    {
        var (civet, whole) = (builds.Median(build => build.CivetMilliseconds), builds.Median(build => build.Process.Milliseconds));
        table.AtMost(measure, $"{civet:N0} ms of {whole:N0} ms", 100 * civet / whole, goal, "%");
    }

    private Dictionary<string, string> LoggingNodeId() => new(sdk.Variables) { ["MSBUILDENABLEALLPROPERTYFUNCTIONS"] = "1" };

    private void AddCleanBuild(ResultTable table, Func<TimedRun> runReferenceCli)
    {
        var plain = new WebProject(scratch, sdk, "plain", usesCivet: false);
        plain.CopyScriptsFrom(_app);
        var samples = Samples.Take(runs, () => (Ours: _app.Clean().Build().HavingCompiled(workload.Files.Count), Plain: plain.Clean().Build(), Reference: runReferenceCli()));

        var (ours, theirs) = (samples.Median(run => run.Ours.CivetMilliseconds), samples.Median(run => run.Reference.Milliseconds));
        table.AtLeast("Civet's targets in a clean build, new MSBuild process", $"ours {ours:N0} ms, reference CLI with two threads {theirs:N0} ms", theirs / ours, 10);

        var (with, without) = (samples.Median(run => run.Ours.Process.PeakMegabytes), samples.Median(run => run.Plain.Process.PeakMegabytes));
        table.AtMost("Memory added to MSBuild in the clean build",
            $"peak {with:N0} MB against {without:N0} MB with ready-made scripts; reference CLI {samples.Median(run => run.Reference.PeakMegabytes):N0} MB", with - without, 100, " MB");
    }

    private List<BuildRun> EditInReusedNode()
    {
        // The MSBuild server is the node that builds a lone project and stays. The salt keeps ours apart from anyone else's.
        var variables = new Dictionary<string, string>(LoggingNodeId())
        {
            ["MSBUILDDISABLENODEREUSE"] = "0",
            ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "1",
            ["MSBUILDNODEHANDSHAKESALT"] = scratch.Root,
        };
        var nodeId = _app.Clean().Build(variables).NodeId;
        using var node = Process.GetProcessById(nodeId);
        try
        {
            var file = workload.Files.OrderBy(file => file.Text.Length).ElementAt(workload.Files.Count / 2);
            var edits = 0;
            return Samples.Take(runs, () =>
            {
                _app.Write(file with { Text = $"{file.Text}\nconsole.log({++edits})\n" });
                var build = _app.Build(variables).HavingCompiled(1);
                return build.NodeId == nodeId ? build : throw new BenchmarkException("MSBuild did not reuse its node.");
            });
        }
        finally
        {
            node.Kill();
            node.WaitForExit();
        }
    }

    private void AddScaling(ResultTable table)
    {
        var large = new WebProject(scratch, sdk, "large");
        large.Write(workload.Times(10));
        double Time(WebProject project, int copies, int threads) => project.Clean().Compile(threads).HavingCompiled(copies * workload.Files.Count).CivetMilliseconds;
        var samples = Samples.Take(runs, () => (Small: Time(_app, 1, threads: 2), One: Time(large, 10, threads: 1), Two: Time(large, 10, threads: 2)));

        var (small, one, two) = (samples.Median(run => run.Small), samples.Median(run => run.One), samples.Median(run => run.Two));
        table.AtLeast("Two threads against one on 10× the code, Civet's targets", $"{two:N0} ms against {one:N0} ms", one / two, 1.7);
        table.AtMost("Ten times the files, Civet's targets", $"{two:N0} ms against {small:N0} ms", two / small, 11, "×");
    }
}
