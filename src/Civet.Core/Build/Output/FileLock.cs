using System.Diagnostics;

namespace Civet.Core.Build;

/// <summary>Keeps builds, in any process, from writing one folder at once. The system releases it if its holder is killed.</summary>
internal static class FileLock
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>Opens or creates the file for this caller alone, waiting while another has it.</summary>
    public static FileStream Acquire(string path, CancellationToken cancellationToken)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException exception) when (IsHeld(exception) && waited.Elapsed < Patience)
            {
                cancellationToken.ThrowIfCancellationRequested();
                Thread.Sleep(20);
            }
        }
    }

    /// <summary>Deletes a lock's file, unless another build has taken it in the meantime.</summary>
    public static void TryDelete(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception exception) when (BuildDiagnostics.IsFileError(exception))
        {
            // Its holder is still using it.
        }
    }

    // A sharing violation on Windows; EWOULDBLOCK on Linux and on macOS. A clean may also have just removed the folder.
    private static bool IsHeld(IOException exception) =>
        exception is DirectoryNotFoundException || exception.HResult is unchecked((int)0x80070020) or 11 or 35;
}
