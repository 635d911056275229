namespace Civet.Core.Configuration;

/// <summary>The configuration in effect for one source file.</summary>
/// <param name="Success">False if the file must not be compiled; <see cref="ConfigResolver.Diagnostics"/> says why.</param>
/// <param name="ParseOptions">The options under the file's own directive. They are all that a config contributes to a build's output.</param>
/// <param name="Threads">The config's <c>threads</c>, if it sets them.</param>
/// <param name="ConfigPath">The config file that applied, if any.</param>
internal sealed record ResolvedConfig(bool Success, ParseOptions ParseOptions, int? Threads, string? ConfigPath)
{
    /// <summary>The config's <c>js</c>, a default for the command line. A build ignores it.</summary>
    public bool Js { get; init; }

    /// <summary>The config's <c>inlineMap</c>, a default for the command line. A build ignores it.</summary>
    public bool InlineMap { get; init; }
}
