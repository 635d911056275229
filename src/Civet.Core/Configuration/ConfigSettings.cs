namespace Civet.Core.Configuration;

/// <summary>What the project or the command line says about configuration.</summary>
internal sealed record ConfigSettings
{
    /// <summary>The value of <see cref="ConfigFile"/> that turns config files off.</summary>
    public const string NoConfig = "none";

    /// <summary>The full path of the one config for all sources, or <see cref="NoConfig"/>. Null or empty: search from each source.</summary>
    public string? ConfigFile { get; init; }

    /// <summary>Directive text that overrides the config's options.</summary>
    public string? ParseOptions { get; init; }

    /// <summary>The file that diagnostics about directive text point at.</summary>
    public string? ProjectFile { get; init; }

    /// <summary>A file of ours in which to remember evaluated YAML and code configs. It is written only if there are any.</summary>
    public string? CacheFile { get; init; }
}
