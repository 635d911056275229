using System.Diagnostics;
using System.Runtime.InteropServices;
using Civet.Benchmarks.Support;

namespace Civet.Benchmarks.Measures;

/// <summary>Runs the sample under <c>dotnet watch</c>, and times how long after a save the new code is served.</summary>
internal static class SaveToServed
{
    public const string CommandName = "watch";

    private const int Saves = 30;
    private const string Listening = "Now listening on: ";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    // On a slow machine a save's type check takes longer, and the next save must cancel it.
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    public static async Task RunAsync()
    {
        using var scratch = new Scratch();
        using var watch = StartSample(scratch);
        try
        {
            using var client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = await WaitUntilWatchingAsync(watch) };
            // A developer has the page open before the first save.
            await client.GetStringAsync("");
            await client.GetStringAsync("js/app.js");

            var path = scratch["WebApp/Scripts/app.civet"];
            var source = File.ReadAllText(path);
            var times = new List<double>();
            for (var save = 0; save < Saves; save++)
            {
                await Task.Delay(Pause);
                times.Add(await TimeSaveAsync(client, path, source));
            }
            Print(times);
        }
        finally
        {
            watch.Kill(entireProcessTree: true);
            await watch.WaitForExitAsync();
        }
    }

    private static Process StartSample(Scratch scratch)
    {
        var sdk = PackedSdk.Create(scratch);
        scratch.Write("global.json", $$"""{ "msbuild-sdks": { "Civet.Sdk": "{{sdk.Reference.Split('/')[1]}}" } }""");
        var sample = Path.Combine(Scratch.Checkout, "samples", "WebApp");
        foreach (var file in Directory.GetFiles(sample, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(sample, file)))
        {
            if (file.Split(Path.DirectorySeparatorChar)[0] is "bin" or "obj")
                continue;
            Directory.CreateDirectory(Path.GetDirectoryName(scratch[$"WebApp/{file}"])!);
            File.Copy(Path.Combine(sample, file), scratch[$"WebApp/{file}"]);
        }

        var start = new ProcessStartInfo("dotnet", ["watch", "--non-interactive", "--no-launch-profile"])
        {
            WorkingDirectory = scratch["WebApp"],
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment =
            {
                ["ASPNETCORE_ENVIRONMENT"] = "Development",
                ["ASPNETCORE_URLS"] = "http://127.0.0.1:0",
                ["Logging__LogLevel__Microsoft.AspNetCore"] = "Warning",
            },
        };
        foreach (var (name, value) in sdk.Variables)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }

    private static async Task<Uri> WaitUntilWatchingAsync(Process watch)
    {
        using var patience = new CancellationTokenSource(Patience);
        using var giveUp = patience.Token.Register(() => watch.Kill(entireProcessTree: true));
        var output = "";
        while (!output.Contains("civet: Watching") || !output.Contains(Listening))
            output += (await watch.StandardOutput.ReadLineAsync() ?? throw new BenchmarkException($"dotnet watch did not start the sample:\n{output}")) + "\n";
        _ = watch.StandardOutput.ReadToEndAsync();
        return new(output.Split(Listening)[1].Split('\n')[0]);
    }

    private static async Task<double> TimeSaveAsync(HttpClient client, string path, string source)
    {
        var marker = Guid.NewGuid().ToString();
        var clock = Stopwatch.StartNew();
        File.WriteAllText(path, $"{source}\nconsole.debug '{marker}'\n");
        while (!(await client.GetStringAsync("js/app.js")).Contains(marker))
        {
            if (clock.Elapsed > TimeSpan.FromSeconds(30))
                throw new BenchmarkException("A save was never served.");
            await Task.Delay(2);
        }
        return clock.Elapsed.TotalMilliseconds;
    }

    private static void Print(List<double> times)
    {
        Console.WriteLine($"{Saves} saves; {Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription} on {RuntimeInformation.OSArchitecture}, {RuntimeInformation.FrameworkDescription}.");
        var table = new ResultTable();
        table.AtMost("Save to served, median", $"fastest {times.Min():0} ms", times.Median(time => time), 200, " ms");
        table.AtMost("Save to served, slowest", $"first {times[0]:0} ms", times.Max(), 200, " ms");
        table.Print(Console.Out);
    }
}
