using System.Text;

namespace Civet.Cli.Tests;

/// <summary>Runs the tool in this process, in a folder of the test's own.</summary>
public abstract class ToolTest : IDisposable
{
    private protected TempFolder Files { get; } = new();

    public void Dispose()
    {
        Files.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <param name="arguments">Separated by spaces.</param>
    /// <param name="input">What is piped in; null for a person at the terminal.</param>
    private protected CommandResult Civet(string arguments, string? input = null) => Civet(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries), input);

    private protected CommandResult Civet(string[] arguments, string? input = null)
    {
        using StringWriter output = new() { NewLine = "\n" }, errors = new() { NewLine = "\n" };
        var terminal = new Terminal(Files.Root, input is null ? null : new MemoryStream(Encoding.UTF8.GetBytes(input)), output, errors);
        var exitCode = new CommandLine(terminal).RunAsync(arguments, CancellationToken.None).GetAwaiter().GetResult();
        return new(exitCode, output.ToString(), errors.ToString());
    }

    /// <summary>The diagnostics of a command that must fail.</summary>
    private protected string Refused(string arguments, string? input = null)
    {
        var result = Civet(arguments, input);
        Assert.AreEqual(1, result.ExitCode, result.Output + result.Errors);
        return result.Errors;
    }
}
