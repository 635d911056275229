using Civet.Core.Configuration;
using Civet.Core.Text;

namespace Civet.Cli;

/// <summary>One thing to compile.</summary>
/// <param name="Path">Its full path. Text that has none gets a name in the working folder.</param>
/// <param name="Subfolder">The way to it from the folder that was named, which its output mirrors.</param>
/// <param name="Given">Its text, if that came from standard input or the command line.</param>
internal sealed record Source(string Path, string Subfolder = "", DecodedSource? Given = null)
{
    public string Folder => System.IO.Path.GetDirectoryName(Path)!;

    public DecodedSource Read() => Given ?? SourceDecoder.Read(Path);

    /// <summary>The file at <paramref name="path"/>, or the sources below it if it is a folder.</summary>
    public static IEnumerable<Source> Find(string path) => Directory.Exists(path) ? FindBelow(new(path), "") : [new(path)];

    private static IEnumerable<Source> FindBelow(DirectoryInfo folder, string subfolder) =>
        List(folder).SelectMany(entry => entry switch
        {
            DirectoryInfo child when IsSearched(child) => FindBelow(child, System.IO.Path.Combine(subfolder, child.Name)),
            FileInfo { Extension: ".civet" } file when !ConfigFinder.IsConfigName(file.Name) => [new(file.FullName, subfolder)],
            _ => [],
        });

    private static FileSystemInfo[] List(DirectoryInfo folder)
    {
        try
        {
            return [.. folder.EnumerateFileSystemInfos().OrderBy(entry => entry.Name, StringComparer.Ordinal)];
        }
        catch (DirectoryNotFoundException)
        {
            // Removed since its parent was listed, as happens while watching.
            return [];
        }
    }

    // A linked folder may lead back to its own parent.
    private static bool IsSearched(DirectoryInfo folder) =>
        folder.Name is not ("node_modules" or "bin" or "obj" or ['.', ..]) && folder.LinkTarget is null;
}
