using System.Text.Json;
using Civet.Core.Text;
using NuGet.Versioning;

namespace Civet.Core.Engines;

/// <summary>An npm package that a project has installed.</summary>
/// <param name="Folder">The package's folder.</param>
/// <param name="Version">The version that its manifest states.</param>
internal sealed record NodePackage(string Folder, string Version)
{
    public const string Reference = "@danielx/civet";

    public string Manifest => ManifestIn(Folder);

    /// <summary>Looks in <c>node_modules</c> from <paramref name="folder"/> upward, as Node does.</summary>
    public static NodePackage? Find(string name, string? folder)
    {
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            var package = Path.GetFullPath(Path.Combine(folder, "node_modules", name));
            if (File.Exists(ManifestIn(package)))
                return new(package, ReadVersion(ManifestIn(package)) ?? "of an unknown version");
        }
        return null;
    }

    public bool IsAtLeast(string minimum) => NuGetVersion.TryParse(Version, out var version) && version >= NuGetVersion.Parse(minimum);

    public bool HasOtherMinorVersionThan(string other)
    {
        var matched = NuGetVersion.Parse(other);
        return NuGetVersion.TryParse(Version, out var version) && (version.Major, version.Minor) != (matched.Major, matched.Minor);
    }

    private static string ManifestIn(string package) => Path.Combine(package, "package.json");

    private static string? ReadVersion(string manifest)
    {
        try
        {
            using var document = JsonDocument.Parse(SourceDecoder.Read(manifest).Text);
            return document.RootElement.GetProperty("version").GetString();
        }
        catch (Exception exception) when (exception is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return null;
        }
    }
}
