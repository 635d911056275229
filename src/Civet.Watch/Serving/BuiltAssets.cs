using System.Text.Json;

namespace Civet.Watch.Serving;

/// <summary>What the app believes about our outputs: the routes, fingerprints and hashes that they had when it was built.</summary>
/// <param name="Routes">Each route that the app has for an output, and the plain route that it stands for.</param>
/// <param name="Hashes">The outputs' integrity hashes, such as <c>sha256-…</c>.</param>
internal sealed record BuiltAssets(IReadOnlyDictionary<string, string> Routes, IReadOnlySet<string> Hashes)
{
    /// <param name="manifestPath">The app's static web asset endpoints. An app without fingerprints may have none.</param>
    /// <param name="plainRoutes">The routes of our outputs.</param>
    public static BuiltAssets Read(string manifestPath, IEnumerable<string> plainRoutes)
    {
        var routes = plainRoutes.ToDictionary(route => route, StringComparer.OrdinalIgnoreCase);
        var hashes = new HashSet<string>();
        var manifest = File.Exists(manifestPath) ? JsonSerializer.Deserialize<Manifest>(File.ReadAllText(manifestPath)) : null;
        foreach (var endpoint in manifest?.Endpoints ?? [])
        {
            if (!routes.TryGetValue(endpoint.Find("label") ?? endpoint.Route, out var plain))
                continue;
            routes[endpoint.Route] = plain;
            if (endpoint.Find("integrity") is { } hash)
                hashes.Add(hash);
        }
        return new(routes, hashes);
    }

    private sealed record Manifest(Endpoint[]? Endpoints);

    private sealed record Endpoint(string Route, Property[]? EndpointProperties)
    {
        public string? Find(string name) => EndpointProperties?.FirstOrDefault(property => property.Name == name)?.Value;
    }

    private sealed record Property(string Name, string Value);
}
