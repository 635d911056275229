namespace Civet.Core.Build;

/// <summary>What a build did and what it left.</summary>
internal sealed record BuildResult
{
    /// <summary>Every error and warning that holds for the project, also those of files that were up to date, in file order.</summary>
    public required IReadOnlyList<Diagnostic> Diagnostics { get; init; }

    /// <summary>Every module that has outputs, whether or not this build wrote them, in path order.</summary>
    public IReadOnlyList<BuiltModule> Modules { get; init; } = [];

    /// <summary>What the browser is given: the bundles, and the modules that are needed outside them.</summary>
    public IReadOnlyList<WebFile> WebFiles { get; init; } = [];

    /// <summary>The <c>.d.ts</c> files, relative to the intermediate folder.</summary>
    public IReadOnlyList<string> Declarations { get; init; } = [];

    /// <summary>The full path of the tsconfig that Microsoft.TypeScript.MSBuild is to compile in place of the user's, if any.</summary>
    public string? CompanionConfig { get; init; }

    /// <summary>The modules that were not up to date.</summary>
    public IReadOnlyList<Module> Compiled { get; init; } = [];

    /// <summary>The files under the intermediate folder that this build wrote or deleted, relative to it.</summary>
    public IReadOnlyList<string> ChangedOutputs { get; init; } = [];

    /// <summary>The full paths of the configs that the build read.</summary>
    public IReadOnlyList<string> ConfigFiles { get; init; } = [];

    /// <summary>The full paths of the files that tsc and the bundler read, in this build or in the one that still holds.</summary>
    public IReadOnlyList<string> ToolInputs { get; init; } = [];

    /// <summary>Lines for the log, such as which config applied.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public bool Success => Diagnostics.All(diagnostic => diagnostic.Severity != DiagnosticSeverity.Error);
}
