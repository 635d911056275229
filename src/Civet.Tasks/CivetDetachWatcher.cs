using Civet.Core.Build;
using Civet.Core.Watch;
using Microsoft.Build.Framework;

namespace Civet.Tasks;

/// <summary>Undoes <see cref="CivetAttachWatcher"/>, unless its <c>dotnet watch</c> is still running and may start the app again.</summary>
[MSBuildMultiThreadableTask]
public sealed class CivetDetachWatcher : CivetTask
{
    [Required]
    public string RuntimeConfigFile { get; set; } = "";

    [Required]
    public string SessionFile { get; set; } = "";

    private protected override void Run(CancellationToken cancellationToken)
    {
        using var watch = WatchFile.Load<WatchSession>(ToFullPath(SessionFile))?.FindProcess();
        try
        {
            if (watch is null)
                DevRuntimeConfig.Detach(ToFullPath(RuntimeConfigFile));
        }
        catch (Exception exception) when (BuildDiagnostics.IsFileError(exception))
        {
            Report(BuildDiagnostics.Unwritable(exception));
        }
    }
}
