namespace Microsoft.Build.Framework;

/// <summary>
/// Lets a multithreaded MSBuild run a task in its own process. MSBuild matches it by name, so this copy works without
/// a reference to MSBuild 18. A task that has it must not depend on the current directory.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class MSBuildMultiThreadableTaskAttribute : Attribute;
