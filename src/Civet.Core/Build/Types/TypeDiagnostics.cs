using Civet.Core.Text;
using Civet.Core.Tools;

namespace Civet.Core.Build;

/// <summary>Our own diagnostics about tsconfig files and type checking: CVT23xx. TypeScript's keep their codes.</summary>
internal static class TypeDiagnostics
{
    private const string Remedy = "Set CivetUseProjectTypeScript=false to check with a TypeScript that needs no Node.js, or CivetTypeCheck=false to build without checking.";

    public static Diagnostic MalformedTsConfig(string file, TextPosition place, string reason) =>
        new(DiagnosticSeverity.Error, "CVT2203", $"This is not a valid tsconfig. {reason}", file, place.Line, place.Column);

    public static Diagnostic InvalidTsConfig(string file, TextPosition place, string key, string problem) =>
        new(DiagnosticSeverity.Error, "CVT2301", $"'{key}' {problem}.", file, place.Line, place.Column);

    public static Diagnostic NoCompiler() =>
        new(DiagnosticSeverity.Error, "CVT2302", "There is no TypeScript compiler for this platform. Install typescript with npm, or set CivetTypeCheck=false to build without checking.", null);

    public static Diagnostic CompilerTooOld(Tsc tsc) =>
        new(DiagnosticSeverity.Error, "CVT2303", $"The project's TypeScript, '{tsc.Path}', is version {tsc.Version}, but {Tsc.OldestMajorVersion} or later is needed. {Remedy}", null);

    public static Diagnostic CompilerFailed(Exception cause, bool isProjects) =>
        new(DiagnosticSeverity.Error, "CVT2304", $"TypeScript did not run. {(isProjects ? Remedy : "Set CivetTypeCheck=false to build without checking.")} {cause.Message}", null);

    /// <summary>Whether a diagnostic comes of running TypeScript, rather than of compiling or of reading the tsconfig.</summary>
    public static bool IsFromCheck(Diagnostic diagnostic) => diagnostic.Code is ['T', 'S', ..] or "CVT2302" or "CVT2303" or "CVT2304";
}
