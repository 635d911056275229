namespace Civet.Core.Build;

/// <summary>An entry point to bundle, as the project gives it.</summary>
/// <param name="FullPath">Where it is.</param>
internal sealed record BundleItem(string FullPath)
{
    /// <summary>Its URL, from the folder in which the entry would be served or, with a leading slash, from the root. Null: the entry's own.</summary>
    public string? OutputName { get; init; }

    /// <summary><c>esm</c>, which null also means, or <c>iife</c>.</summary>
    public string? Format { get; init; }

    /// <summary>For <c>iife</c>, the variable that receives the exports.</summary>
    public string? GlobalName { get; init; }

    /// <summary>Packages to leave out, besides <see cref="BuildSettings.Externals"/>.</summary>
    public IReadOnlyList<string> Externals { get; init; } = [];

    /// <summary>Each is <c>name=value</c>.</summary>
    public IReadOnlyList<string> Defines { get; init; } = [];
}
