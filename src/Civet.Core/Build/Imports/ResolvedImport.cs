namespace Civet.Core.Build;

internal enum ImportKind
{
    /// <summary>One of the project's modules.</summary>
    Module,

    /// <summary>A URL, or a file that is served as it is.</summary>
    Url,

    /// <summary>A bare name, which a bundler or an import map must resolve.</summary>
    Package,

    /// <summary>A file that exists but is neither compiled nor served.</summary>
    UnservedFile,

    /// <summary>A file that exists only under another letter case.</summary>
    WrongCase,

    /// <summary>Nothing.</summary>
    Missing,
}

/// <summary>What an import refers to.</summary>
/// <param name="Kind">The kind of target.</param>
/// <param name="Specifier">The specifier for the outputs.</param>
/// <param name="File">The target's full path, if it is a file.</param>
internal sealed record ResolvedImport(ImportKind Kind, string Specifier, string? File = null);
