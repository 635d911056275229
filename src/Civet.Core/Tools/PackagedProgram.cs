namespace Civet.Core.Tools;

internal static class PackagedProgram
{
    /// <summary>Makes a program from a NuGet package, which keeps no file modes, executable.</summary>
    public static void AllowExecution(string path)
    {
#if NET
        const UnixFileMode Execute = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        try
        {
            if (!OperatingSystem.IsWindows() && File.GetUnixFileMode(path) is var mode && (mode & Execute) != Execute)
                File.SetUnixFileMode(path, mode | Execute);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // In a read-only package folder the mode may be enough as it is. If not, starting the program says so.
        }
#endif
    }
}
