using Microsoft.Build.Definition;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Execution;
using Microsoft.Build.Framework;
using Microsoft.Build.Logging;

namespace Civet.Sdk.Tests.Support;

/// <summary>Evaluates and builds in this process, as an IDE does. One process holds one build at a time.</summary>
internal static class InProcess
{
    public static Project Evaluate(string projectFile, Dictionary<string, string>? properties = null) =>
        Project.FromFile(projectFile, new ProjectOptions { ProjectCollection = new(), GlobalProperties = properties });

    /// <summary>Runs targets that must succeed, and gives the project as they left it.</summary>
    public static ProjectInstance Build(string projectFile, Dictionary<string, string> properties, params string[] targets)
    {
        var log = new StringWriter();
        var project = Evaluate(projectFile, properties).CreateProjectInstance();
        using var manager = new BuildManager();
        var parameters = new BuildParameters { Loggers = [new ConsoleLogger(LoggerVerbosity.Minimal, log.Write, null, null)], EnableNodeReuse = false };

        Assert.AreEqual(BuildResultCode.Success, manager.Build(parameters, new BuildRequestData(project, targets)).OverallResult, log.ToString());
        return project;
    }
}
