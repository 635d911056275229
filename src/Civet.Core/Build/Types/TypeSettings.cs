using Civet.Core.Tools;

namespace Civet.Core.Build;

/// <summary>What a build does with TypeScript's compiler, and which ones it has.</summary>
internal sealed record TypeSettings
{
    public bool Check { get; init; }

    public bool ErrorsAsWarnings { get; init; }

    public bool EmitDeclarations { get; init; }

    /// <summary>Whether <see cref="Referenced"/>, and then a compiler in <c>node_modules</c>, come before <see cref="Downloaded"/>.</summary>
    public bool PreferProjectCompiler { get; init; } = true;

    /// <summary>That of the project's reference to Microsoft.TypeScript.MSBuild.</summary>
    public Tsc? Referenced { get; init; }

    /// <summary>Whether that package also compiles the project's TypeScript in this build.</summary>
    public bool ReferenceCompiles { get; init; }

    /// <summary>The one that we had NuGet fetch.</summary>
    public Tsc? Downloaded { get; init; }

    /// <summary>The project's own compiler, if it has one and it is to be used.</summary>
    public Tsc? FindProjectCompiler(BuildSettings project) => !PreferProjectCompiler ? null
        : Referenced ?? Tsc.FindInstalled(Paths.TrimEnd(Paths.Full(project.ProjectDirectory, project.SourceDirectory))) ?? Tsc.FindInstalled(project.ProjectDirectory);
}
