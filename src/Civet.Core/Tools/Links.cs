using System.Diagnostics;

namespace Civet.Core.Tools;

/// <summary>Symbolic links, and junctions on Windows.</summary>
internal static class Links
{
    /// <summary>A full path with its links resolved, as outside tools report it. .NET Framework cannot read links, and gives it back unchanged.</summary>
    public static string RealPath(string path)
    {
#if NET
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        var entry = new FileInfo(Path.Combine(RealPath(parent), Path.GetFileName(path)));
        return entry.LinkTarget is null ? entry.FullName : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
#else
        return path;
#endif
    }

    /// <exception cref="IOException">The file system refused.</exception>
    public static void LinkFolder(string link, string target)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(link)!);
#if NET
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(link, target);
            return;
        }
#endif
        // A symbolic link would need a privilege, and .NET has no call that makes a junction. In variables, the paths stay text.
        var start = new ProcessStartInfo("cmd.exe", "/d /v:off /c mklink /j \"%CIVET_LINK%\" \"%CIVET_TARGET%\" >nul") { UseShellExecute = false, CreateNoWindow = true };
        (start.Environment["CIVET_LINK"], start.Environment["CIVET_TARGET"]) = (link, target);
        using var process = Process.Start(start)!;
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new IOException($"The junction '{link}' could not be made.");
    }

    /// <summary>Removes the links to folders below <paramref name="folder"/>, and nothing that they lead to.</summary>
    public static void RemoveAll(string folder)
    {
        foreach (var child in Directory.Exists(folder) ? new DirectoryInfo(folder).GetFileSystemInfos() : [])
        {
            if (child.Attributes.HasFlag(FileAttributes.ReparsePoint))
                child.Delete();
            else if (child is DirectoryInfo)
                RemoveAll(child.FullName);
        }
    }
}
