using System.Text.Json;
using Civet.Core.Text;
using NuGet.Versioning;

namespace Civet.Core.Engines;

/// <summary>The copy of <c>@danielx/civet</c> that a project has installed.</summary>
/// <param name="Folder">The package's folder.</param>
/// <param name="Version">The version that its manifest states.</param>
internal sealed record InstalledReference(string Folder, string Version)
{
    public string Manifest => ManifestIn(Folder);

    /// <summary>Looks in <c>node_modules</c> from <paramref name="folder"/> upward, as Node does.</summary>
    public static InstalledReference? Find(string? folder)
    {
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            var package = Path.Combine(folder, "node_modules", "@danielx", "civet");
            if (File.Exists(ManifestIn(package)))
                return new(package, ReadVersion(ManifestIn(package)) ?? "of an unknown version");
        }
        return null;
    }

    public bool IsAtLeast(string minimum) => NuGetVersion.TryParse(Version, out var version) && version >= NuGetVersion.Parse(minimum);

    public bool HasOtherMinorVersion()
    {
        var matched = NuGetVersion.Parse(CivetCompiler.ReferenceVersion);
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
