using System.Text.Json;
using Civet.Core.Text;

namespace Civet.Core.Build;

/// <summary>Finds the file that <c>extends</c> names: a path, or a config in an npm package.</summary>
internal static class BaseConfigFinder
{
    /// <summary>The files that <paramref name="name"/> may mean, best first.</summary>
    public static IEnumerable<string> Candidates(string directory, string name)
    {
        var segments = Paths.Segments(name);
        if (segments is [] or ["." or "..", ..] || Path.IsPathRooted(name))
            return [Paths.Full(directory, name), Paths.Full(directory, name + ".json")];

        var nameLength = name[0] == '@' ? 2 : 1;
        var subpath = string.Join("/", segments.Skip(nameLength));
        return Paths.SelfAndAncestors(directory)
            .Select(folder => Paths.Full(folder, "node_modules/" + string.Join("/", segments.Take(nameLength))))
            .SelectMany(package => ((string?[])[Declared(package, subpath), subpath, subpath + ".json", Paths.Join(subpath, "tsconfig.json")])
                .Where(path => !string.IsNullOrEmpty(path) && Paths.IsValid(path!)).Select(path => Paths.Full(package, path!)));
    }

    /// <summary>What the package's manifest gives for a path in it, under <c>exports</c> or <c>tsconfig</c>.</summary>
    private static string? Declared(string package, string subpath)
    {
        var manifest = Path.Combine(package, "package.json");
        if (!File.Exists(manifest))
            return null;
        try
        {
            using var document = LenientJson.Parse(SourceDecoder.Read(manifest).Text);
            var root = document.RootElement;
            return (root.TryGetProperty("exports", out var exports) ? Exported(exports, subpath.Length == 0 ? "." : "./" + subpath) : null)
                ?? (subpath.Length == 0 && root.TryGetProperty("tsconfig", out var config) ? config.GetString() : null);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static string? Exported(JsonElement exports, string key)
    {
        if (exports.ValueKind == JsonValueKind.String)
            return key == "." && Paths.HasExtension(exports.GetString()!, ".json") ? exports.GetString() : null;
        if (exports.ValueKind != JsonValueKind.Object)
            return null;

        return exports.EnumerateObject().Select(entry => entry.Name switch
        {
            "require" or "node" or "types" or "default" => Exported(entry.Value, key),
            [.. var prefix, '*'] when key.StartsWith(prefix, StringComparison.Ordinal) => Exported(entry.Value, ".")?.Replace("*", key.Substring(prefix.Length)),
            var name => name == key ? Exported(entry.Value, ".") : null,
        }).FirstOrDefault(path => path is not null);
    }
}
