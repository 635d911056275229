using System.Runtime.InteropServices;

namespace Civet.Core.Build;

/// <summary>Arithmetic on file paths and on web paths, which are relative and use forward slashes. No I/O.</summary>
internal static class Paths
{
    public static readonly StringComparison FileSystemComparison =
        RuntimeInformation.IsOSPlatform(OSPlatform.Windows) || RuntimeInformation.IsOSPlatform(OSPlatform.OSX) ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    /// <summary>The full path of <paramref name="path"/>, which may use either slash, taken from <paramref name="directory"/>.</summary>
    public static string Full(string directory, string path) => Path.GetFullPath(Path.Combine(directory, path.Replace('\\', '/')));

    /// <summary>The way from one full path to another, with forward slashes; across drives, the full path.</summary>
    public static string Relative(string directory, string path)
    {
        // Most paths are below the folder, and a build that has nothing else to do asks about each several times.
        if (path.Length > directory.Length && path[directory.Length] == Path.DirectorySeparatorChar && path.StartsWith(directory, StringComparison.Ordinal))
            return path.Substring(directory.Length).Replace('\\', '/').Trim('/');
        return string.Equals(Path.GetPathRoot(directory), Path.GetPathRoot(path), FileSystemComparison)
            ? Relative(Segments(directory), Segments(path), FileSystemComparison)
            : path.Replace('\\', '/');
    }

    /// <summary>The way from one full path to another as an import writes it, starting with a dot.</summary>
    public static string RelativeSpecifier(string directory, string path) =>
        Relative(directory, path) is var relative && (LeavesRoot(relative) || Path.IsPathRooted(relative)) ? relative : relative.Length == 0 ? "." : "./" + relative;

    /// <summary>Whether text can be handled as a path. .NET Framework throws on more than .NET does.</summary>
    public static bool IsValid(string path) =>
        path.IndexOfAny(Path.GetInvalidPathChars()) < 0 && (Path.DirectorySeparatorChar == '/' || (path.IndexOfAny(['*', '?']) < 0 && path.LastIndexOf(':') is -1 or 1));

    /// <summary>A full path without a final slash, unless it is a root.</summary>
    public static string TrimEnd(string path) => path == Path.GetPathRoot(path) ? path : path.TrimEnd('/', Path.DirectorySeparatorChar);

    public static IEnumerable<string> SelfAndAncestors(string directory)
    {
        for (var folder = directory; folder is not null; folder = Path.GetDirectoryName(folder))
            yield return folder;
    }

    /// <summary>The deepest folder that holds all of <paramref name="folders"/> that are on the first one's drive.</summary>
    public static string CommonFolder(IReadOnlyList<string> folders) =>
        folders.Distinct().Aggregate((common, folder) => SelfAndAncestors(common).FirstOrDefault(ancestor => Within(ancestor, folder) is not null) ?? common);

    /// <summary>The web path of a file below <paramref name="directory"/>, or null if it is elsewhere.</summary>
    public static string? Within(string directory, string path)
    {
        var relative = Relative(directory, path);
        return LeavesRoot(relative) || Path.IsPathRooted(relative) ? null : relative;
    }

    public static string RelativeWebPath(string directory, string path) => Relative(Segments(directory), Segments(path), StringComparison.Ordinal);

    /// <summary>Joins web paths and resolves <c>.</c> and <c>..</c>. What climbs above the root keeps its leading <c>..</c>.</summary>
    public static string Join(string directory, string path)
    {
        var segments = new List<string>();
        foreach (var segment in Segments(directory + "/" + path))
        {
            if (segment == ".." && segments.Count > 0 && segments[segments.Count - 1] != "..")
                segments.RemoveAt(segments.Count - 1);
            else if (segment != ".")
                segments.Add(segment);
        }
        return string.Join("/", segments);
    }

    public static bool LeavesRoot(string webPath) => webPath == ".." || webPath.StartsWith("../", StringComparison.Ordinal);

    public static string Parent(string webPath) => webPath.Substring(0, Math.Max(0, webPath.LastIndexOf('/')));

    public static string Name(string webPath) => webPath.Substring(webPath.LastIndexOf('/') + 1);

    public static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    public static string WithoutExtension(string path) => path.Substring(0, path.Length - Path.GetExtension(path).Length);

    public static string ToUrl(string webPath) => string.Join("/", webPath.Split('/').Select(Uri.EscapeDataString));

    public static List<string> Sorted(IEnumerable<string> paths)
    {
        var sorted = new List<string>(paths);
        sorted.Sort(StringComparer.Ordinal);
        return sorted;
    }

    public static string[] Segments(string path) => path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);

    private static string Relative(string[] from, string[] to, StringComparison comparison)
    {
        var shared = 0;
        while (shared < from.Length && shared < to.Length && string.Equals(from[shared], to[shared], comparison))
            shared++;
        return string.Join("/", Enumerable.Repeat("..", from.Length - shared).Concat(to.Skip(shared)));
    }
}
