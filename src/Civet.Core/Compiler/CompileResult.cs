namespace Civet.Core;

/// <summary>The output of <see cref="CivetCompiler.Compile"/>, or the reasons that there is none.</summary>
public sealed class CompileResult
{
    internal CompileResult(string? code, string? sourceMap, IReadOnlyList<Diagnostic> diagnostics)
    {
        Success = code is not null;
        Code = code ?? "";
        SourceMap = sourceMap;
        Diagnostics = diagnostics;
    }

    /// <summary>Whether the source compiled. It may still have warnings.</summary>
    public bool Success { get; }

    /// <summary>The TypeScript or JavaScript; empty when the source did not compile.</summary>
    public string Code { get; }

    /// <summary>A version 3 source map as JSON text, if one was asked for and the source compiled.</summary>
    public string? SourceMap { get; }

    /// <summary>Errors, then warnings, each in source order.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Whether <see cref="Code"/> holds JSX, and so belongs in a <c>.tsx</c> or <c>.jsx</c> file.</summary>
    public bool ContainsJsx { get; internal init; }

    internal IReadOnlyList<ModuleReference> Imports { get; init; } = [];
}
