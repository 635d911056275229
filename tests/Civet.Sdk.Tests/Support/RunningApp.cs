using System.Diagnostics;
using System.Net;

namespace Civet.Sdk.Tests.Support;

/// <summary>A web app on a free loopback port.</summary>
internal sealed class RunningApp : IDisposable
{
    private const string Announcement = "Now listening on: ";

    private readonly Process _process;
    private readonly HttpClient _client;

    private RunningApp(Process process, Uri address)
    {
        _process = process;
        _client = new(new HttpClientHandler { UseProxy = false }) { BaseAddress = address };
    }

    public bool IsPublished { get; private init; }

    public string Address => _client.BaseAddress!.ToString();

    public static async Task<RunningApp> StartAsync(string folder, string environment, string[] arguments)
    {
        var process = new Command(folder, Workspace.DotnetPath, arguments)
        {
            Variables = { ["ASPNETCORE_ENVIRONMENT"] = environment, ["ASPNETCORE_URLS"] = "http://127.0.0.1:0" },
        }.Start();
        var errors = process.StandardError.ReadToEndAsync();
        try
        {
            using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(5));
            var output = "";
            while (await process.StandardOutput.ReadLineAsync(timeout.Token) is { } line)
            {
                output += line + "\n";
                if (line.Split(Announcement) is [_, var address])
                {
                    _ = process.StandardOutput.ReadToEndAsync(CancellationToken.None);
                    return new(process, new(address)) { IsPublished = environment != "Development" };
                }
            }
            throw new AssertFailedException($"The app ended before it listened.\n{output}{await errors}");
        }
        catch
        {
            Stop(process);
            throw;
        }
    }

    public async Task<HttpResponseMessage> SendAsync(string url, string? encoding = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        if (encoding is not null)
            request.Headers.AcceptEncoding.ParseAdd(encoding);
        return await _client.SendAsync(request);
    }

    /// <summary>The body of a response that must be 200.</summary>
    public async Task<string> GetAsync(string url)
    {
        using var response = await SendAsync(url);
        var body = await response.Content.ReadAsStringAsync();
        Assert.AreEqual(HttpStatusCode.OK, response.StatusCode, $"{url}\n{body}");
        return body;
    }

    public async Task AssertNotServedAsync(string url)
    {
        using var response = await SendAsync(url);
        Assert.AreEqual(HttpStatusCode.NotFound, response.StatusCode, url);
    }

    public void Dispose()
    {
        _client.Dispose();
        Stop(_process);
    }

    private static void Stop(Process process)
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
