using Civet.Benchmarks.Workloads;

namespace Civet.Benchmarks.Support;

/// <summary>A folder outside the checkout for everything that one run writes.</summary>
internal sealed class Scratch : IDisposable
{
    public static string Checkout { get; } = FindCheckout(AppContext.BaseDirectory);

    public string Root { get; } = Directory.CreateTempSubdirectory("civet-benchmarks-").FullName;

    public string this[string path] => Path.GetFullPath(path, Root);

    public void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path])!);
        File.WriteAllText(this[path], text);
    }

    /// <summary>Makes <paramref name="folder"/> hold the workload and nothing else, and gives its full path.</summary>
    public string Write(string folder, Workload workload)
    {
        if (workload.Files.Count == 0)
            throw new BenchmarkException("There is no Civet file that every compiler accepts.");
        Delete(folder);
        foreach (var file in workload.Files)
            Write(Path.Combine(folder, file.Path), file.Text);
        return this[folder];
    }

    public void Delete(string folder)
    {
        if (Directory.Exists(this[folder]))
            Directory.Delete(this[folder], recursive: true);
    }

    public void Dispose() => Delete(Root);

    private static string FindCheckout(string folder) =>
        File.Exists(Path.Combine(folder, "Civet.Sdk.sln")) ? folder : FindCheckout(Path.GetDirectoryName(folder)!);
}
