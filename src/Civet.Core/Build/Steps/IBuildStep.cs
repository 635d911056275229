namespace Civet.Core.Build;

/// <summary>The modules of a build at the moments that a step may wait for.</summary>
/// <param name="TypeScript">Every module whose TypeScript is written. Those compiled in this build do not list their JavaScript yet.</param>
/// <param name="HasAllTypeScript">Whether that is every module of the project.</param>
/// <param name="Complete">Ends when esbuild has answered for all of them and the output tree is final.</param>
/// <param name="Published">Ends when the bundles are built too.</param>
internal sealed record BuildProgress(IReadOnlyList<BuiltModule> TypeScript, bool HasAllTypeScript, Task<IReadOnlyList<BuiltModule>> Complete, Task<Publication> Published);

/// <summary>
/// Work on the project as a whole. Steps start together as soon as the TypeScript is written, beside esbuild and under
/// the build's lock. They run in every build, also a failing one, so each decides for itself whether it is up to date.
/// </summary>
internal interface IBuildStep
{
    /// <summary>Reports problems to <see cref="BuildContext.Log"/>.</summary>
    Task RunAsync(BuildContext context, BuildProgress progress);
}
