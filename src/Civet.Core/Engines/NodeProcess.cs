using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Civet.Core.Engines;

/// <summary>Node stopped answering. The message continues a sentence about it, and ends with what it printed.</summary>
internal sealed class NodeFailedException(string problem) : Exception(problem);

/// <summary>A running Node process with which we exchange lines of text.</summary>
internal sealed class NodeProcess : IDisposable
{
    private const int MaxOutputLength = 4000;
    private const int ExitGraceMilliseconds = 2000;

    private readonly Process _process;
    private readonly BlockingCollection<string> _messages = [];
    private readonly StringBuilder _output = new();
    private readonly Thread _errorReader;
    private readonly TimeSpan _timeout;

    /// <param name="settings">Which Node to run, and where.</param>
    /// <param name="arguments">Its command line.</param>
    /// <param name="messagePrefix">Marks the lines of standard output that are meant for us. Others are kept for error messages.</param>
    /// <param name="variable">An environment variable to add.</param>
    public NodeProcess(EngineSettings settings, string arguments, string messagePrefix, (string Name, string Value)? variable = null)
    {
        var start = new ProcessStartInfo(settings.NodePath, arguments)
        {
            WorkingDirectory = settings.ProjectDirectory,
            UseShellExecute = false,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        if (variable is var (name, value))
            start.Environment[name] = value;
        _timeout = settings.Timeout;
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception exception)
        {
            throw new NodeFailedException($"could not be started ({new Win32Exception(exception.NativeErrorCode).Message})");
        }

        _errorReader = ReadLines(_process.StandardError, KeepOutput, () => { });
        ReadLines(_process.StandardOutput, line =>
        {
            if (line.StartsWith(messagePrefix, StringComparison.Ordinal))
                _messages.Add(line.Substring(messagePrefix.Length));
            else
                KeepOutput(line);
        }, _messages.CompleteAdding);
    }

    public void Send(string line)
    {
        try
        {
            var bytes = Encoding.UTF8.GetBytes(line + "\n");
            _process.StandardInput.BaseStream.Write(bytes, 0, bytes.Length);
            _process.StandardInput.BaseStream.Flush();
        }
        catch (IOException)
        {
            // It has exited, which Receive reports together with its output.
        }
    }

    /// <exception cref="NodeFailedException">It exited or stayed silent.</exception>
    public string Receive(CancellationToken cancellationToken)
    {
        if (_messages.TryTake(out var message, (int)_timeout.TotalMilliseconds, cancellationToken))
            return message;

        var problem = _messages.IsCompleted && _process.WaitForExit(ExitGraceMilliseconds)
            ? $"exited with code {_process.ExitCode}"
            : $"gave no answer in {_timeout.TotalSeconds:0.#} seconds";
        Kill();
        _errorReader.Join(ExitGraceMilliseconds);
        lock (_output)
            throw new NodeFailedException(_output.Length == 0 ? problem : $"{problem}. Its output: {_output.ToString().TrimEnd()}");
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private void Kill()
    {
        try
        {
            // Closing its input also ends a worker that a version manager's shim started on our behalf.
            _process.StandardInput.BaseStream.Dispose();
#if NET
            _process.Kill(entireProcessTree: !_process.WaitForExit(100));
#else
            _process.Kill();
#endif
            _process.WaitForExit(ExitGraceMilliseconds);
        }
        catch (Exception exception) when (exception is InvalidOperationException or Win32Exception or IOException)
        {
            // It has already exited.
        }
    }

    private void KeepOutput(string line)
    {
        lock (_output)
        {
            _output.Append(line).Append('\n');
            _output.Remove(0, Math.Max(0, _output.Length - MaxOutputLength));
        }
    }

    // Threads of our own, because the callers block the pool's while they wait for these lines.
    private static Thread ReadLines(StreamReader reader, Action<string> onLine, Action onEnd)
    {
        var thread = new Thread(() =>
        {
            using (reader)
            {
                while (reader.ReadLine() is { } line)
                    onLine(line);
            }
            onEnd();
        })
        { IsBackground = true };
        thread.Start();
        return thread;
    }
}
