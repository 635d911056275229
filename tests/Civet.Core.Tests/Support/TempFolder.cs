namespace Civet.Core.Tests.Support;

/// <summary>A folder outside the checkout that lasts as long as a test.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("civet tést ").FullName;

    public string this[string relativePath] => Path.GetFullPath(Path.Combine(Root, relativePath));

    public string Write(string relativePath, string text) => Write(relativePath, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string relativePath, byte[] bytes)
    {
        var path = this[relativePath];
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    public string Read(string relativePath) => File.ReadAllText(this[relativePath]);

    /// <summary>Every file, as a sorted relative path with forward slashes.</summary>
    public string[] List(string relativePath = ".") =>
        [.. Directory.EnumerateFiles(this[relativePath], "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(this[relativePath], file).Replace('\\', '/')).Order(StringComparer.Ordinal)];

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
