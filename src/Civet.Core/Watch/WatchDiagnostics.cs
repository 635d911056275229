namespace Civet.Core.Watch;

/// <summary>Every diagnostic of <c>dotnet watch</c>: CVT5xxx.</summary>
internal static class WatchDiagnostics
{
    public static Diagnostic CannotAttach(string reason, string file) =>
        new(DiagnosticSeverity.Warning, "CVT5001", $"Civet files will not be compiled when they are saved. {reason}", file);

    public static Diagnostic EvaluationFailed(string projectFile, string output) =>
        new(DiagnosticSeverity.Error, "CVT5002", $"MSBuild could not list the project's sources after a file was added. {output}", projectFile);

    public static Diagnostic Polling(string folder, Exception cause) =>
        new(DiagnosticSeverity.Warning, "CVT5003", $"The system does not report changes in this folder, so it is checked once a second. {cause.Message}", folder);

    public static Diagnostic Crashed(string projectFile, Exception cause) =>
        new(DiagnosticSeverity.Error, "CVT5004", $"The watcher failed, and will try again at the next save. Please report this. {cause}", projectFile);
}
