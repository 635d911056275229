using System.Diagnostics;

namespace Civet.Core.Watch;

/// <summary>A project that the app serves.</summary>
/// <param name="File">The full path of its <see cref="WatchedProject"/>. The watcher builds into that file's folder.</param>
/// <param name="BasePath">The URL path under which its outputs are served.</param>
internal sealed record WatchMember(string File, string BasePath);

/// <summary>What the watcher in an app is told about the <c>dotnet watch</c> that started the app.</summary>
/// <param name="ProcessId">That of <c>dotnet watch</c>, if it is known.</param>
/// <param name="DotnetPath">The <c>dotnet</c> executable.</param>
/// <param name="Members">The app and the projects that it references.</param>
internal sealed record WatchSession(int? ProcessId, string DotnetPath, IReadOnlyList<WatchMember> Members)
{
    /// <summary>The runtime setting that holds the path of the session's file.</summary>
    public const string SettingName = "Civet.Watch.Session";

    /// <summary>The <c>dotnet watch</c> process, or null if it is unknown or has ended.</summary>
    public Process? FindProcess()
    {
        try
        {
            return ProcessId is { } id ? Process.GetProcessById(id) : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
