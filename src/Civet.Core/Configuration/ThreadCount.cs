using System.Globalization;

namespace Civet.Core.Configuration;

/// <summary>Decides how many files to compile at once.</summary>
internal static class ThreadCount
{
    /// <summary>The first that is set of the project's count, the config's and <c>CIVET_THREADS</c>; otherwise all cores. At least 1.</summary>
    public static int Choose(int? project, int? config) => Choose(project, config, Environment.GetEnvironmentVariable("CIVET_THREADS"));

    internal static int Choose(int? project, int? config, string? variable) =>
        Math.Max(1, project ?? config ?? (int.TryParse(variable, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : Environment.ProcessorCount));
}
