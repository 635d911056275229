using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.StaticFiles;

namespace Civet.Watch.Serving;

/// <summary>Serves the watcher's outputs in place of the build's, and adds to each page the script that reloads it or shows errors.</summary>
internal sealed class WatchMiddleware(LiveSite site, BuiltAssets built, CancellationToken appStopping)
{
    private const string ClientRoute = "_civet/client.js";
    private const string EventsRoute = "_civet/events";

    private static readonly FileExtensionContentTypeProvider ContentTypes = new();
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web);

    // UsePathBase comes after us, so the bases are learned from the pages, which load before their scripts.
    private readonly ConcurrentDictionary<PathString, bool> _pathBases = new();

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method))
        {
            foreach (var pathBase in _pathBases.Keys.Prepend(PathString.Empty))
            {
                if (request.Path.StartsWithSegments(pathBase, out var path) && Serve(context, path.Value?.TrimStart('/') ?? "") is { } served)
                    return served;
            }
        }
        return IsNavigation(request) ? ServePageAsync(context, next) : next(context);
    }

    private static bool IsNavigation(HttpRequest request) =>
        !HttpMethods.IsHead(request.Method)
        && request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase)
        && request.Headers["Sec-Fetch-Dest"].ToString() is "" or "document" or "iframe";

    private static Task SendAsync(HttpContext context, string route, byte[] content)
    {
        context.Response.ContentType = Paths.HasExtension(route, ".map") ? "application/json" : ContentTypes.TryGetContentType(route, out var type) ? type : "application/octet-stream";
        context.Response.ContentLength = content.Length;
        context.Response.Headers.CacheControl = "no-store";
        return HttpMethods.IsHead(context.Request.Method) ? Task.CompletedTask : context.Response.Body.WriteAsync(content).AsTask();
    }

    private static byte[] ReadClient()
    {
        using var resource = typeof(WatchMiddleware).Assembly.GetManifestResourceStream("client.js")!;
        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        return content;
    }

    /// <summary>Null if the route is not ours.</summary>
    private Task? Serve(HttpContext context, string route)
    {
        if (route == EventsRoute)
            return SendEventsAsync(context);
        if (route == ClientRoute)
            return SendAsync(context, route, ReadClient());
        if (site.Current.Assets.TryGetValue(built.Routes.GetValueOrDefault(route, route), out var asset))
            return SendAsync(context, asset.Route, asset.Content);
        if (!built.Routes.ContainsKey(route))
            return null;

        // Its source is gone, but the app would go on serving what the build made of it.
        context.Response.StatusCode = StatusCodes.Status404NotFound;
        return Task.CompletedTask;
    }

    private async Task SendEventsAsync(HttpContext context)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, appStopping);
        context.Response.ContentType = "text/event-stream";
        context.Response.Headers.CacheControl = "no-store";
        try
        {
            await foreach (var state in site.FollowAsync(end.Token))
                await context.Response.WriteAsync($"data: {JsonSerializer.Serialize(new { state.Version, state.Errors }, Json)}\n\n", end.Token);
        }
        catch (OperationCanceledException)
        {
            // The page has gone, or the app is stopping.
        }
    }

    private async Task ServePageAsync(HttpContext context, RequestDelegate next)
    {
        var (request, response) = (context.Request, context.Response);
        // The page must come whole and readable.
        foreach (var header in (string[])["Accept-Encoding", "If-None-Match", "If-Modified-Since"])
            request.Headers.Remove(header);

        // Taken before the page loads any script: a save from here on reloads it.
        var version = site.Current.Version;
        var pathBase = request.PathBase;
        var body = context.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
        await using var page = new PageStream(response, body.Stream, new(built.Hashes));
        response.OnStarting(() =>
        {
            pathBase = request.PathBase;
            if (page.IsHtml)
            {
                if (pathBase.HasValue)
                    _pathBases.TryAdd(pathBase, true);
                response.ContentLength = null;
                response.Headers.CacheControl = "no-cache, no-store";
            }
            return Task.CompletedTask;
        });

        var filtered = new StreamResponseBodyFeature(page, body);
        context.Features.Set<IHttpResponseBodyFeature>(filtered);
        try
        {
            await next(context);
            await filtered.CompleteAsync();
            var url = $"{pathBase.ToUriComponent()}/{ClientRoute}?version={Uri.EscapeDataString(version)}";
            await page.FinishAsync($"""<script type="module" src="{System.Net.WebUtility.HtmlEncode(url)}"></script>""");
        }
        finally
        {
            context.Features.Set(body);
        }
    }
}
