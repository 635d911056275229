// Packs the SDK into the local feed and runs the sample with it: dotnet run samples/run.cs
#:property PublishAot=false

using System.Diagnostics;

var samples = (string)AppContext.GetData("EntryPointFileDirectoryPath")!;

// Ctrl+C reaches the sample too. Wait for it to shut down.
Console.CancelKeyPress += (_, press) => press.Cancel = true;

var packed = Dotnet("pack", Path.Combine(samples, "..", "src", "Civet.Sdk"));
return packed != 0 ? packed : Dotnet(["run", "--project", Path.Combine(samples, "WebApp"), "--", .. args]);

static int Dotnet(params string[] arguments)
{
    // An idle MSBuild process would hold on to this pack's tasks, and use them for the next.
    using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { Environment = { ["MSBUILDDISABLENODEREUSE"] = "1", ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0" } })!;
    process.WaitForExit();
    return process.ExitCode;
}
