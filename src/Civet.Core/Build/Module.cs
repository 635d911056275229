namespace Civet.Core.Build;

/// <summary>A source file and its place in the output. Relative paths here use forward slashes.</summary>
/// <param name="Source">The file.</param>
/// <param name="ProjectPath">Its path within the project, or its link: <c>Scripts/a/b.civet</c>.</param>
/// <param name="Stem">Its URL path without the extension: <c>js/a/b</c>. The TypeScript and JavaScript trees both follow it.</param>
internal sealed record Module(SourceItem Source, string ProjectPath, string Stem)
{
    public string FullPath => Source.FullPath;

    public bool IsTypeScript => Paths.HasExtension(FullPath, ".ts") || Paths.HasExtension(FullPath, ".tsx");

    /// <summary>Whether it holds types alone, as <c>x.d.ts</c> does, and so gives no JavaScript.</summary>
    public bool IsDeclaration => Paths.HasExtension(Stem, ".d");

    /// <summary>The URL path at which importers find it.</summary>
    public string WebPath => (IsDeclaration ? Paths.WithoutExtension(Stem) : Stem) + ".js";

    public string WebDirectory => Paths.Parent(Stem);

    /// <summary>Its name in source maps: a URL, relative to the output, that shows it at its project path in a debugger.</summary>
    public string MapSource => Paths.ToUrl(Paths.RelativeWebPath(WebDirectory, ProjectPath));
}
