using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Civet.Core.Tools;

internal sealed record ProcessResult(int ExitCode, string Output, string Errors);

/// <summary>A program started without a shell, with its standard streams piped. Disposing it ends it.</summary>
internal sealed class ChildProcess : IDisposable
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private readonly Process _process;
    private readonly Task<string> _errors;

    private ChildProcess(Process process)
    {
        _process = process;
        Input = process.StandardInput.BaseStream;
        Output = process.StandardOutput.BaseStream;
        _errors = ReadToEnd(process.StandardError);
    }

    public Stream Input { get; }

    public Stream Output { get; }

    /// <exception cref="ToolException">The program could not start.</exception>
    public static ChildProcess Start(string path, IEnumerable<string> arguments, string workingDirectory)
    {
        var start = new ProcessStartInfo(path, CommandLine.Join(arguments))
        {
            WorkingDirectory = workingDirectory,
            UseShellExecute = false,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Utf8,
            StandardErrorEncoding = Utf8,
        };
        try
        {
#if !NET
            // In a UTF-8 console, .NET Framework opens the child's input by writing a byte order mark to it.
            if (Console.InputEncoding is UTF8Encoding encoding && encoding.GetPreamble().Length > 0)
                Console.InputEncoding = Utf8;
#endif
            return new(Process.Start(start)!);
        }
        catch (Win32Exception exception)
        {
            throw new ToolException($"'{path}' could not start: {new Win32Exception(exception.NativeErrorCode).Message}.", exception);
        }
    }

    /// <summary>Runs a program to its end, with no input.</summary>
    /// <exception cref="ToolException">The program could not start.</exception>
    public static ProcessResult Run(string path, IEnumerable<string> arguments, string workingDirectory, CancellationToken cancellationToken)
    {
        using var child = Start(path, arguments, workingDirectory);
        child.Input.Dispose();
        var output = ReadToEnd(child._process.StandardOutput);
        Task.WaitAll([output, child._errors], cancellationToken);
        child._process.WaitForExit();
        return new(child._process.ExitCode, output.Result, child._errors.Result);
    }

    /// <summary>Ends a program that has stopped answering, and says how it ended and what it wrote to standard error.</summary>
    public string DescribeEnd()
    {
        var patience = TimeSpan.FromSeconds(5);
        var hasExited = _process.WaitForExit((int)patience.TotalMilliseconds);
        Kill();
        var errors = _errors.Wait(patience) ? _errors.Result.Trim() : "";
        return (hasExited ? $"exited with code {_process.ExitCode}" : "stopped answering") + (errors.Length > 0 ? $": {errors}" : ".");
    }

    public void Kill()
    {
        try
        {
#if NET
            // Walking the process tree is slow, and is needed only for a program that is still running.
            if (!_process.HasExited)
                _process.Kill(entireProcessTree: true);
#else
            _process.Kill();
#endif
        }
        catch (Exception exception) when (exception is InvalidOperationException or Win32Exception)
        {
            // It has already ended.
        }
    }

    /// <summary>Closes the program's input and gives it a moment to end by itself.</summary>
    public void CloseInput()
    {
        try
        {
            Input.Dispose();
            _process.WaitForExit(milliseconds: 1000);
        }
        catch (IOException)
        {
            // It has already ended.
        }
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    // Pipe reads block a thread on Windows, so they stay off the pool.
    private static Task<string> ReadToEnd(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
