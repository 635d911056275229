namespace Civet.Core.Engines;

/// <summary>A compiler for the files of one build: ours, or the reference in Node. Disposing ends whatever it started.</summary>
internal interface ICompilerEngine : IDisposable
{
    /// <summary>Changes whenever the same source and options may compile differently. Reading it starts no process.</summary>
    string Identity { get; }

    /// <summary>
    /// Checks what the engine needs, and may start a process to do so: call it once, when there is something to compile.
    /// After an error, every <see cref="Compile"/> fails with that same error.
    /// </summary>
    IReadOnlyList<Diagnostic> Prepare();

    /// <summary>Compiles one file. Safe to call from several threads at once.</summary>
    /// <param name="path">The source's full path, from which <c>comptime</c> blocks resolve modules. Output names only <see cref="CompileOptions.FileName"/>.</param>
    /// <param name="source">Its text.</param>
    /// <param name="options">Its options. The engine decides <see cref="CompileOptions.Comptime"/>.</param>
    CompileResult Compile(string path, string source, CompileOptions options);
}
