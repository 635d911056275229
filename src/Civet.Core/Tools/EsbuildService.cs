using System.Text;

namespace Civet.Core.Tools;

internal sealed record EsbuildTransform(string? Code, string? SourceMap, IReadOnlyList<EsbuildMessage> Messages);

/// <summary>
/// One esbuild process that answers any number of requests, several at once, from any thread. It ends when its input
/// closes, so it cannot outlive a process that is killed.
/// </summary>
internal sealed class EsbuildService : IDisposable
{
    private readonly ChildProcess _process;
    private readonly string _name;
    private readonly Thread _reader;
    private readonly object _writeGate = new();
    private readonly Dictionary<int, OpenRequest> _pending = [];
    private int _lastId;
    private volatile ToolException? _failure;
    private volatile bool _isAborted;

    /// <exception cref="ToolException">The binary could not start.</exception>
    public EsbuildService(EsbuildBinary binary, CancellationToken cancellationToken)
    {
        var version = binary.Prepare(cancellationToken);
        _name = $"'{binary.Path}' (version {version})";
        // A process holds its working directory open on Windows, so that is not the project's.
        _process = ChildProcess.Start(binary.Path, [$"--service={version}"], Path.GetTempPath());
        _reader = new(ReadResponses) { IsBackground = true, Name = "esbuild responses" };
        _reader.Start();
    }

    public bool HasEnded => _isAborted || _failure is not null;

    /// <summary>Converts one text in memory. <paramref name="flags"/> are those of esbuild's command line.</summary>
    public async Task<EsbuildTransform> TransformAsync(string input, IReadOnlyList<string> flags)
    {
        var response = await SendAsync(new()
        {
            ["command"] = "transform",
            ["flags"] = (string[])["--log-level=silent", "--log-limit=0", .. flags],
            ["inputFS"] = false,
            ["input"] = Encoding.UTF8.GetBytes(input),
        }).ConfigureAwait(false);

        var messages = EsbuildMessage.ReadAll(response);
        return messages.Exists(message => message.Severity == DiagnosticSeverity.Error)
            ? new(null, null, messages)
            : new((string)response["code"]!, response["map"] is string { Length: > 0 } map ? map : null, messages);
    }

    /// <summary>Sends any command of the protocol. The task fails with a <see cref="ToolException"/> if esbuild ends first.</summary>
    /// <param name="request">The command.</param>
    /// <param name="answer">Answers the requests that esbuild sends while it works on this one.</param>
    public Task<Dictionary<string, object?>> SendAsync(Dictionary<string, object?> request, Func<Dictionary<string, object?>, Dictionary<string, object?>>? answer = null)
    {
        var id = Interlocked.Increment(ref _lastId);
        request["key"] = id;
        var response = new TaskCompletionSource<Dictionary<string, object?>>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_pending)
        {
            if (_failure is not null)
                return Task.FromException<Dictionary<string, object?>>(_failure);
            _pending.Add(id, new(response, answer));
        }

        Write(new(id, IsResponse: false, request));
        return response.Task;
    }

    /// <summary>Ends the process at once, which fails every open request.</summary>
    public void Abort()
    {
        // The reader learns of the end a moment later, and the next build must not find the process fit for use before then.
        _isAborted = true;
        _process.Kill();
    }

    public void Dispose()
    {
        _process.CloseInput();
        _process.Kill();
        _reader.Join();
        _process.Dispose();
    }

    private void Write(EsbuildPacket packet)
    {
        var bytes = EsbuildProtocol.Encode(packet);
        try
        {
            lock (_writeGate)
            {
                _process.Input.Write(bytes, 0, bytes.Length);
                _process.Input.Flush();
            }
        }
        catch (IOException)
        {
            // The reader sees the same end, and fails the open requests with the reason.
        }
    }

    private void Respond(EsbuildPacket request, Func<Dictionary<string, object?>, Dictionary<string, object?>> answer)
    {
        Dictionary<string, object?> response;
        try
        {
            response = answer(request.Value);
        }
        catch (Exception exception)
        {
            // esbuild would wait for ever. This way it reports the failure at the import.
            response = new() { ["error"] = exception.Message };
        }
        Write(new(request.Id, IsResponse: true, response));
    }

    private void ReadResponses()
    {
        try
        {
            using var reader = new BinaryReader(new BufferedStream(_process.Output));
            EsbuildProtocol.ReadFrame(reader);
            while (true)
            {
                var packet = EsbuildProtocol.Decode(EsbuildProtocol.ReadFrame(reader));
                lock (_pending)
                {
                    if (packet.IsResponse)
                    {
                        _pending[packet.Id].Response.SetResult(packet.Value);
                        _pending.Remove(packet.Id);
                    }
                    else
                    {
                        // Off this thread, which must keep reading while the answer is written.
                        var answer = _pending[(int)packet.Value["key"]!].Answer!;
                        Task.Run(() => Respond(packet, answer));
                    }
                }
            }
        }
        catch (Exception exception)
        {
            // Whatever a foreign binary sent, nothing may escape this thread: that would end MSBuild.
            var failure = new ToolException($"{_name} {_process.DescribeEnd()}", exception);
            lock (_pending)
            {
                _failure = failure;
                foreach (var request in _pending.Values)
                    request.Response.SetException(failure);
                _pending.Clear();
            }
        }
    }

    private sealed record OpenRequest(TaskCompletionSource<Dictionary<string, object?>> Response, Func<Dictionary<string, object?>, Dictionary<string, object?>>? Answer);
}
