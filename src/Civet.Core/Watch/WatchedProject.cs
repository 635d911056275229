using Civet.Core.Build;

namespace Civet.Core.Watch;

/// <summary>One project as MSBuild last evaluated it, for the watcher to build without MSBuild.</summary>
/// <param name="Settings">Those of an ordinary build.</param>
/// <param name="GlobalProperties">What it takes to have MSBuild evaluate the project in the same way again. The values are escaped.</param>
internal sealed record WatchedProject(BuildSettings Settings, Dictionary<string, string> GlobalProperties);
