// Packs the SDK into the local feed and runs a sample with it: dotnet run samples/run.cs [WebApp | BlazorApp]
#:property PublishAot=false

using System.Diagnostics;

var samples = (string)AppContext.GetData("EntryPointFileDirectoryPath")!;
var (sample, appArguments) = args is [[not '-', ..] name, .. var rest] ? (name, rest) : ("WebApp", args);

var apps = Directory.GetDirectories(samples).Where(folder => File.Exists(Path.Combine(folder, "Program.cs"))).Select(Path.GetFileName).Order().ToList();
if (!apps.Contains(sample))
{
    Console.Error.WriteLine($"There is no sample app '{sample}'. Choose one of: {string.Join(", ", apps)}.");
    return 2;
}

// Ctrl+C reaches the sample too. Wait for it to shut down.
Console.CancelKeyPress += (_, press) => press.Cancel = true;

var packed = Dotnet("pack", Path.Combine(samples, "..", "src", "Civet.Sdk"));
return packed != 0 ? packed : Dotnet(["run", "--project", Path.Combine(samples, sample), "--", .. appArguments]);

static int Dotnet(params string[] arguments)
{
    // An idle MSBuild process would hold on to this pack's tasks, and use them for the next.
    using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { Environment = { ["MSBUILDDISABLENODEREUSE"] = "1", ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0" } })!;
    process.WaitForExit();
    return process.ExitCode;
}
