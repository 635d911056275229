using System.Text.Json;

namespace Civet.Core.Build;

/// <summary>One of the <c>compilerOptions</c>, and the config that set it.</summary>
internal sealed record TsOption(JsonElement Value, string File);

/// <summary>One entry of <c>paths</c>.</summary>
internal sealed record PathAlias(string Pattern, IReadOnlyList<PathPattern> Targets);

/// <summary>A <c>tsconfig.json</c> merged with all that it extends. Every path in it is full.</summary>
internal sealed class TsConfig
{
    /// <summary>The options with which esbuild turns one file into JavaScript.</summary>
    private static readonly string[] TranspileOptions =
    [
        "alwaysStrict", "experimentalDecorators", "importsNotUsedAsValues", "jsx", "jsxFactory", "jsxFragmentFactory", "jsxImportSource",
        "preserveValueImports", "strict", "target", "useDefineForClassFields", "verbatimModuleSyntax",
    ];

    /// <summary>Null if the project has none.</summary>
    public string? File { get; init; }

    /// <summary>Whether some of it could not be read, which has been reported.</summary>
    public bool IsBroken { get; set; }

    /// <summary>The configs that were read, or looked for in vain.</summary>
    public List<string> ConfigFiles { get; } = [];

    public Dictionary<string, TsOption> Options { get; } = [];

    /// <summary>The values of those <see cref="Options"/> that name files or folders.</summary>
    public Dictionary<string, string[]> PathOptions { get; } = [];

    /// <summary><c>paths</c>, and then <c>baseUrl</c> as the pattern <c>*</c>.</summary>
    public List<PathAlias> Aliases { get; } = [];

    public string[]? Files { get; set; }

    public PathPattern[]? Include { get; set; }

    public PathPattern[]? Exclude { get; set; }

    public string[] References { get; set; } = [];

    /// <summary>Whether imports are resolved by the rules of Node 16 or later.</summary>
    public bool FollowsNode => (Text("moduleResolution") ?? Text("module"))?.ToLowerInvariant() is ['n', 'o', 'd', 'e', _, ..] and not "node10";

    public bool IsOn(string option) => Options.TryGetValue(option, out var found) && found.Value.ValueKind == JsonValueKind.True;

    public string? Text(string option) => Options.TryGetValue(option, out var found) && found.Value.ValueKind == JsonValueKind.String ? found.Value.GetString() : null;

    public string? PathOf(string option) => PathOptions.TryGetValue(option, out var paths) ? paths.FirstOrDefault() : null;

    /// <summary>The full paths, perhaps without an extension, that a bare import may stand for, best first.</summary>
    public IEnumerable<string> ExpandAlias(string specifier)
    {
        // TypeScript takes the exact name, or else the pattern with the longest prefix.
        PathAlias? best = null;
        var (bestPrefix, wild) = (-1, "");
        foreach (var alias in Aliases)
        {
            var star = alias.Pattern.IndexOf('*');
            var suffix = alias.Pattern.Substring(star + 1);
            if (star < 0 && alias.Pattern == specifier)
            {
                (best, bestPrefix, wild) = (alias, int.MaxValue, "");
            }
            else if (star > bestPrefix && specifier.Length >= star + suffix.Length
                && string.CompareOrdinal(specifier, 0, alias.Pattern, 0, star) == 0 && specifier.EndsWith(suffix, StringComparison.Ordinal))
            {
                (best, bestPrefix, wild) = (alias, star, specifier.Substring(star, specifier.Length - star - suffix.Length));
            }
        }
        return best?.Targets.Select(target => target.Rest.Length == 0 ? target.Root : target.Root + "/" + target.Rest.Replace("*", wild)) ?? [];
    }

    /// <summary>The config for esbuild, which is given text and so cannot follow <c>extends</c> itself.</summary>
    /// <param name="aliasDirectory">For a bundle, the folder from which esbuild is to find the targets of <c>paths</c>.</param>
    public string ForEsbuild(string? aliasDirectory = null)
    {
        var writer = new TsConfigWriter(aliasDirectory ?? "");
        foreach (var name in TranspileOptions)
        {
            if (Options.TryGetValue(name, out var option))
                writer.Copy(name, option);
        }
        if (aliasDirectory is not null)
            writer.SetAliases(Aliases);
        return writer.ToString();
    }
}
