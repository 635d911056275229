using Civet.Core.Tools;

namespace Civet.Watch.Compiling;

/// <summary>Has MSBuild describe a project again, so that a new file gets just the treatment that the project's globs and metadata give it.</summary>
internal static class ProjectEvaluator
{
    /// <summary>Rewrites the project's <see cref="WatchedProject"/> file, or says why it could not.</summary>
    public static Diagnostic? Evaluate(string dotnetPath, WatchedProject project, CancellationToken cancellationToken)
    {
        var projectFile = project.Settings.ProjectFile;
        string[] arguments =
        [
            "msbuild", projectFile, "-target:CivetCompile", "-nologo", "-verbosity:quiet", "-nodeReuse:false", "-maxCpuCount:1",
            .. project.GlobalProperties.Select(property => $"-property:{property.Key}={EscapeForCommandLine(property.Value)}"),
        ];
        try
        {
            var result = ChildProcess.Run(dotnetPath, arguments, project.Settings.ProjectDirectory, cancellationToken);
            return result.ExitCode == 0 ? null : WatchDiagnostics.EvaluationFailed(projectFile, (result.Output + result.Errors).Trim());
        }
        catch (ToolException exception)
        {
            return WatchDiagnostics.EvaluationFailed(projectFile, exception.Message);
        }
    }

    private static string EscapeForCommandLine(string value) => value.Replace(";", "%3B").Replace(",", "%2C").Replace("\"", "%22");
}
