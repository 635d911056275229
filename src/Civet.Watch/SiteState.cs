namespace Civet.Watch;

/// <summary>An output, in memory.</summary>
/// <param name="Route">Its URL path, with no leading slash.</param>
/// <param name="Content">Its bytes.</param>
internal sealed record Asset(string Route, byte[] Content)
{
    public string ContentHash { get; } = Hash.Of(Content);
}

/// <summary>What the browser is shown at one moment: each project's last good outputs, and the errors since.</summary>
internal sealed class SiteState
{
    public SiteState(IEnumerable<Asset> assets, IReadOnlyList<Problem> errors)
    {
        // Routes ignore case.
        Assets = assets.DistinctBy(asset => asset.Route, StringComparer.OrdinalIgnoreCase).ToDictionary(asset => asset.Route, StringComparer.OrdinalIgnoreCase);
        Errors = errors;
        Version = Hash.Of([.. Assets.Values.OrderBy(asset => asset.Route, StringComparer.Ordinal).Select(asset => asset.Route + " " + asset.ContentHash)]);
    }

    public IReadOnlyDictionary<string, Asset> Assets { get; }

    public IReadOnlyList<Problem> Errors { get; }

    /// <summary>A hash of the assets. A page that was loaded under another is out of date.</summary>
    public string Version { get; }
}
