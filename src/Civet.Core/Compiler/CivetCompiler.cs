namespace Civet.Core;

/// <summary>Compiles Civet source text. Safe to call from several threads at once.</summary>
public static class CivetCompiler
{
    /// <summary>The version of <c>@danielx/civet</c> whose meaning this compiler matches.</summary>
    public static string ReferenceVersion => "0.11.17";

    /// <summary>Compiles one file. Bad source gives diagnostics, never an exception.</summary>
    public static CompileResult Compile(string source, CompileOptions? options = null) =>
        new(null, null, [new Diagnostic(DiagnosticSeverity.Error, "CVT1000", "The language is not implemented yet.", options?.FileName, 1, 1)]);
}
