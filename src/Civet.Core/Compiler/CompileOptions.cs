namespace Civet.Core;

/// <summary>How to compile one file. The defaults are those of the reference compiler's API.</summary>
public sealed class CompileOptions
{
    /// <summary>The source's name in diagnostics and in the source map's <c>sources</c>. It is never opened.</summary>
    public string? FileName { get; set; }

    /// <summary>Emits JavaScript instead of TypeScript. JSX and decorators stay in the output.</summary>
    public bool Js { get; set; }

    /// <summary>Fills <see cref="CompileResult.SourceMap"/>.</summary>
    public bool SourceMap { get; set; }

    /// <summary>Language options. A <c>"civet …"</c> directive in the source overrides them.</summary>
    public ParseOptions ParseOptions { get; set; } = ParseOptions.Default;

    /// <summary>Stops the compilation with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; set; }

    /// <summary>
    /// Chooses the specifier to emit for each import, in place of the <c>rewrite…Imports</c> options.
    /// Null from it leaves that import as written.
    /// </summary>
    internal Func<ModuleReference, string?>? RewriteImport { get; set; }

    /// <summary>Runs <c>comptime</c> blocks. Without it they run at run time.</summary>
    internal IComptimeEvaluator? Comptime { get; set; }
}
