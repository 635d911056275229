namespace Civet.Core.Build;

/// <summary>Writes files so that a reader, or a build that follows a killed one, sees the old bytes or the new and never a part.</summary>
internal static class AtomicFile
{
    /// <summary>Writes the file unless it already holds <paramref name="content"/>, and says whether it did.</summary>
    public static bool WriteIfDifferent(string path, byte[] content, string temporaryPath)
    {
        if (Holds(path, content))
            return false;

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(temporaryPath, content);
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                Move(temporaryPath, path);
                return true;
            }
            catch (Exception exception) when (BuildDiagnostics.IsFileError(exception) && attempt < 10)
            {
                // On Windows a web server or a virus scanner may have the file open for a moment.
                Thread.Sleep(20 * attempt);
            }
        }
    }

    public static bool Holds(string path, byte[] content)
    {
        var file = new FileInfo(path);
        return file.Exists && file.Length == content.Length && File.ReadAllBytes(path).AsSpan().SequenceEqual(content);
    }

    /// <summary>Deletes a file, if it is there, and then each folder that this leaves empty, up to but not including <paramref name="root"/>.</summary>
    public static void Delete(string root, string webPath)
    {
        var path = Path.Combine(root, webPath);
        if (File.Exists(path))
            File.Delete(path);
        for (var folder = Paths.Parent(webPath); folder.Length > 0; folder = Paths.Parent(folder))
            DeleteIfEmpty(Path.Combine(root, folder));
    }

    public static void DeleteIfEmpty(string directory)
    {
        try
        {
            if (Directory.Exists(directory) && !Directory.EnumerateFileSystemEntries(directory).Any())
                Directory.Delete(directory);
        }
        catch (Exception exception) when (BuildDiagnostics.IsFileError(exception))
        {
            // Someone is in it. An empty folder does no harm.
        }
    }

    private static void Move(string from, string to)
    {
#if NET
        File.Move(from, to, overwrite: true);
#else
        if (File.Exists(to))
            File.Replace(from, to, destinationBackupFileName: null);
        else
            File.Move(from, to);
#endif
    }
}
