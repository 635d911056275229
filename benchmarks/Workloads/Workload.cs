using System.Text.RegularExpressions;
using Civet.Core.Build;

namespace Civet.Benchmarks.Workloads;

/// <param name="Path">Relative, with forward slashes.</param>
/// <param name="Text">The source, which needs no config.</param>
internal sealed record WorkloadFile(string Path, string Text);

/// <summary>The Civet code that every contender compiles.</summary>
internal sealed record Workload(IReadOnlyList<WorkloadFile> Files)
{
    private static readonly string[] ImplicitEndings = ["", ".civet", "/index.civet"];

    public int Lines => Files.Sum(file => file.Text.TrimEnd().Count('\n') + 1);

    public Workload Where(Func<WorkloadFile, bool> keep) => new([.. Files.Where(keep)]);

    public Workload Without(IReadOnlyCollection<string> paths) => Where(file => !paths.Contains(file.Path));

    /// <summary>Copies in folders of their own. They differ by a comment, so that no cache can take one for another.</summary>
    public Workload Times(int copies) =>
        new([.. Enumerable.Range(0, copies).SelectMany(copy => Files.Select(file => new WorkloadFile($"copy{copy}/{file.Path}", $"{file.Text}\n/* {copy} */\n")))]);

    /// <summary>Turns relative imports of anything outside the workload into package imports, which a build need not find.</summary>
    public Workload SelfContained()
    {
        var paths = Files.Select(file => file.Path).ToHashSet();
        return new([.. Files.Select(file =>
        {
            bool IsOutside(string specifier) => specifier.StartsWith('.') &&
                !ImplicitEndings.Any(ending => paths.Contains(Paths.Join(Paths.Parent(file.Path), specifier + ending)));

            var lines = Regex.Split(file.Text, "(?<=\n)");
            var outside = CivetCompiler.Compile(file.Text).Imports.Where(import => IsOutside(import.Specifier));
            foreach (var (line, column) in outside.Select(import => (import.Line - 1, import.Column - 1)).Distinct().OrderDescending())
                lines[line] = lines[line].Insert(lines[line].IndexOf('.', column), "outside/");
            return file with { Text = string.Concat(lines) };
        })]);
    }
}
