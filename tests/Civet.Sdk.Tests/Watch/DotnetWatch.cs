using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace Civet.Sdk.Tests.Watch;

/// <summary>A running <c>dotnet watch</c>, its terminal, and the app that it serves on a free loopback port.</summary>
internal sealed partial class DotnetWatch : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false });
    private int _mark;

    public DotnetWatch(Workspace workspace, string project, params string[] arguments)
    {
        _process = new Command(workspace[project], Workspace.DotnetPath, ["watch", "--non-interactive", "--no-launch-profile", .. arguments])
        {
            Variables = new(workspace.Variables)
            {
                ["ASPNETCORE_ENVIRONMENT"] = "Development",
                ["ASPNETCORE_URLS"] = "http://127.0.0.1:0",
                ["Logging__LogLevel__Microsoft.AspNetCore"] = "Warning",
                ["DOTNET_WATCH_AUTO_RELOAD_WS_HOSTNAME"] = "127.0.0.1",
            },
        }.Start();
        _process.OutputDataReceived += Append;
        _process.ErrorDataReceived += Append;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>That of the app's latest start.</summary>
    public string Address => Listening().Matches(Output)[^1].Groups[1].Value + "/";

    public string Output
    {
        get
        {
            lock (_output)
                return _output.ToString();
        }
    }

    /// <summary>The output since <see cref="Mark"/>.</summary>
    public string Recent => Output[_mark..];

    public void Mark() => _mark = Output.Length;

    public async Task WaitUntilWatchingAsync()
    {
        foreach (var line in (string[])["Now listening on", "civet: Watching", "Waiting for changes"])
            await ExpectAsync(line);
    }

    public Task ExpectAsync(string text) => UntilAsync(() => Task.FromResult(Recent.Contains(text, StringComparison.Ordinal)), $"'{text}' in the terminal");

    /// <summary>Waits until a URL's status code and body, such as <c>200 export…</c>, hold <paramref name="text"/>.</summary>
    public Task ExpectServedAsync(string url, string text) =>
        UntilAsync(async () => (await GetAsync(url)).Contains(text, StringComparison.Ordinal), $"'{text}' at {url}");

    public async Task<string> GetAsync(string url)
    {
        using var response = await _client.GetAsync(Address + url);
        return $"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}";
    }

    public async Task UntilAsync(Func<Task<bool>> condition, string what)
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            if (waited.Elapsed > TimeSpan.FromMinutes(5) || Output.Contains("An unexpected error occurred", StringComparison.Ordinal))
                Assert.Fail($"Waited in vain for {what}.\n{Output}");
            await Task.Delay(50);
        }
    }

    public void Dispose()
    {
        _client.Dispose();
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit(TimeSpan.FromMinutes(1));
        _process.Dispose();
    }

    [GeneratedRegex(@"Now listening on: (\S+)")]
    private static partial Regex Listening();

    private void Append(object sender, DataReceivedEventArgs line)
    {
        lock (_output)
            _output.Append(line.Data).Append('\n');
    }
}
