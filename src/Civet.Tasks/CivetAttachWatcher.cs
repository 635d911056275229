using System.Diagnostics;
using System.Reflection;
using Civet.Core.Build;
using Civet.Core.Watch;
using Microsoft.Build.Framework;

namespace Civet.Tasks;

/// <summary>Makes the app that <c>dotnet watch</c> is about to start load the watcher.</summary>
[MSBuildMultiThreadableTask]
public sealed class CivetAttachWatcher : CivetTask
{
    [Required]
    public string RuntimeConfigFile { get; set; } = "";

    [Required]
    public string SessionFile { get; set; } = "";

    [Required]
    public string Hook { get; set; } = "";

    [Required]
    public string DotnetPath { get; set; } = "";

    /// <summary>The files that <see cref="CivetCompile"/> wrote for the app and its libraries, each with a <c>BasePath</c>.</summary>
    public ITaskItem[] Members { get; set; } = [];

    /// <summary>The app's own runtime settings, which win over ours.</summary>
    public ITaskItem[] RuntimeSettings { get; set; } = [];

    private protected override void Run(CancellationToken cancellationToken)
    {
        if ((RuntimeSettings.Any(setting => setting.ItemSpec == DevRuntimeConfig.HooksSetting) ? DevRuntimeConfig.HooksTaken(ProjectFile) : Attach()) is { } problem)
            Report(problem);
    }

    private Core.Diagnostic? Attach()
    {
        // Since .NET SDK 10, dotnet watch runs its design-time builds in its own process.
        using var host = Process.GetCurrentProcess();
        var processId = Assembly.GetEntryAssembly()?.GetName().Name == "dotnet-watch" ? host.Id : (int?)null;
        var members = Members.Select(item => new WatchMember(item.ItemSpec, item.GetMetadata("BasePath"))).Distinct();
        try
        {
            WatchFile.Save(ToFullPath(SessionFile), new WatchSession(processId, DotnetPath, [.. members]));
            return DevRuntimeConfig.Attach(ToFullPath(RuntimeConfigFile), ToFullPath(Hook), ToFullPath(SessionFile));
        }
        catch (Exception exception) when (BuildDiagnostics.IsFileError(exception))
        {
            return WatchDiagnostics.CannotAttach(exception.Message, ProjectFile);
        }
    }
}
