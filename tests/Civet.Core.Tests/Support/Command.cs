using System.Diagnostics;
using System.Text;

namespace Civet.Core.Tests.Support;

internal sealed record CommandResult(int ExitCode, string Output, string Errors)
{
    /// <summary>The standard output of a command that must have succeeded.</summary>
    public string Succeeded()
    {
        Assert.AreEqual(0, ExitCode, Output + Errors);
        return Output;
    }
}

/// <summary>An outside program to run.</summary>
internal sealed record Command(string Folder, string Program, params string[] Arguments)
{
    public byte[] Input { get; init; } = [];

    public Dictionary<string, string> Variables { get; init; } = [];

    public Process Start()
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }

    public CommandResult Run()
    {
        using var process = Start();
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.BaseStream.Write(Input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{Program} {string.Join(' ', Arguments)} did not finish.");
        }
        return new(process.ExitCode, output.Result.ReplaceLineEndings("\n"), errors.Result.ReplaceLineEndings("\n"));
    }
}
