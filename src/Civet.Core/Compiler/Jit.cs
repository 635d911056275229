namespace Civet.Core;

/// <summary>Hints for the JIT.</summary>
internal static class Jit
{
    /// <summary>
    /// Optimizes a method before its first call. The runtime otherwise takes seconds to get there, which is longer than
    /// most builds. It costs JIT time and profile-guided inlining, so it is only for the loops over characters and nodes.
    /// </summary>
#if NET
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
#else
    public const MethodImplOptions Hot = default;
#endif
}
