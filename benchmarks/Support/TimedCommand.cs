using System.Diagnostics;

namespace Civet.Benchmarks.Support;

/// <summary>A finished process. Its peak memory is its own, without its children's.</summary>
internal sealed record TimedRun(int Id, int ExitCode, string Output, string Errors, double Milliseconds, double PeakMegabytes);

/// <summary>An outside program whose time and memory are measured.</summary>
internal sealed record TimedCommand(string Folder, string Program, params string[] Arguments)
{
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    public TimedRun Run() =>
        TryRun() is var run && run.ExitCode == 0 ? run : throw new BenchmarkException($"{Program} {Arguments[0]} failed:\n{run.Output}{run.Errors}");

    public TimedRun TryRun()
    {
        var start = new ProcessStartInfo(Program, Arguments) { WorkingDirectory = Folder, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        long peak = 0;
        // The system forgets a process's peak when it exits.
        while (!process.WaitForExit(25))
            peak = Math.Max(peak, PeakBytes(process));
        var milliseconds = clock.Elapsed.TotalMilliseconds;
        return new(process.Id, process.ExitCode, output.Result, errors.Result, milliseconds, peak / (1024.0 * 1024));
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            // macOS reports no peak.
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (Exception exception) when (exception is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return 0;
        }
    }
}
