using Civet.Core.Build;
using Civet.Core.Configuration;
using Civet.Core.Text;

namespace Civet.Benchmarks.Workloads;

/// <summary>Reads a folder of someone's Civet code.</summary>
internal static class FolderWorkload
{
    public static Workload Read(string folder)
    {
        using var configs = new ConfigResolver(new());
        return new([.. Directory.EnumerateFiles(folder, "*.civet", SearchOption.AllDirectories)
            .Select(path => (Full: path, Relative: Paths.Relative(folder, path)))
            .Where(path => !ConfigFinder.IsConfigName(Paths.Name(path.Relative)) && !Paths.Segments(path.Relative).Any(name => name is "node_modules" or "bin" or "obj" or ['.', ..]))
            .OrderBy(path => path.Relative, StringComparer.Ordinal)
            .Select(path => (path.Relative, Source: SourceDecoder.Read(path.Full), configs.Resolve(path.Full).ParseOptions))
            .Where(file => file.Source.Error is null)
            .Select(file => new WorkloadFile(file.Relative, WithDirective(file.Source.Text, file.ParseOptions)))]);
    }

    // The reference CLI takes one config for all files, so each file carries its own.
    private static string WithDirective(string text, ParseOptions options)
    {
        var words = options.Settings.Select(setting => setting.Value switch
        {
            bool isOn => (isOn ? "" : "-") + setting.Key,
            string[] names => $"{setting.Key}={string.Join(',', names)}",
            KeyValuePair<string, string>[] operators => $"{setting.Key}={string.Join(',', operators.Select(pair => pair.Key))}",
            var value => $"{setting.Key}={value}",
        });
        var start = text.StartsWith("#!", StringComparison.Ordinal) ? text.IndexOf('\n') + 1 : 0;
        return options.Settings.Count == 0 ? text : text.Insert(start, $"\"civet {string.Join(' ', words)}\"\n");
    }
}
