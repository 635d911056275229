using System.Text.Json;

namespace Civet.Core.Build;

/// <summary>What we need of esbuild's account of a bundle. Paths lead from its working folder.</summary>
/// <param name="Inputs">The files that it read, among other names.</param>
/// <param name="SearchedFolders">The folders in which an import with a computed name takes every file that fits.</param>
/// <param name="Requires">Each entry point whose output calls <c>require</c> for something left out, and that specifier.</param>
internal sealed record BundleMetafile(IReadOnlyList<string> Inputs, IReadOnlyList<string> SearchedFolders, IReadOnlyList<(string Entry, string Specifier)> Requires)
{
    public static BundleMetafile Parse(string json)
    {
        static IEnumerable<(string Path, string Kind)> ExternalImports(JsonProperty file) => file.Value.GetProperty("imports").EnumerateArray()
            .Where(import => import.TryGetProperty("external", out _))
            .Select(import => (import.GetProperty("path").GetString()!, import.GetProperty("kind").GetString()!));

        using var document = JsonDocument.Parse(json);
        var inputs = document.RootElement.GetProperty("inputs").EnumerateObject().ToList();
        var folders = inputs.SelectMany(input => ExternalImports(input)
            .Where(import => import.Path.Contains('*') && ImportResolver.IsRelative(import.Path))
            .Select(import => Paths.Join(Paths.Parent(input.Name), Paths.Parent(import.Path.Split('*')[0]))));
        var requires = document.RootElement.GetProperty("outputs").EnumerateObject().SelectMany(output => ExternalImports(output)
            .Where(import => import.Kind == "require-call" && output.Value.TryGetProperty("entryPoint", out _))
            .Select(import => (output.Value.GetProperty("entryPoint").GetString()!, import.Path)));
        return new([.. inputs.Select(input => input.Name)], [.. folders], [.. requires]);
    }
}
