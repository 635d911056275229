using Civet.Benchmarks.Support;

namespace Civet.Benchmarks.Workloads;

/// <summary>Modules of uneven size, each a seeded choice of the templates, and each importing the one before.</summary>
internal static class GeneratedWorkload
{
    public static Workload Create(int files)
    {
        var templates = Directory.GetFiles(Path.Combine(Scratch.Checkout, "benchmarks", "Workloads", "Templates")).Order(StringComparer.Ordinal).Select(File.ReadAllText).ToList();
        var random = new Random(1);
        return new([.. Enumerable.Range(0, files).Select(module =>
        {
            var sections = Enumerable.Range(0, random.Next(10) == 0 ? random.Next(10, 30) : random.Next(1, 7))
                .Select(section => templates[random.Next(templates.Count)].Replace("_N", $"{module}_{section}"));
            var header = module == 0 ? "export depth := 0" : $"{{ depth as below }} from ../{PathOf(module - 1)}\nexport depth := below + 1";
            return new WorkloadFile(PathOf(module), string.Join('\n', sections.Prepend(header + "\n")));
        })]);
    }

    private static string PathOf(int module) => $"area{module / 20}/module{module}.civet";
}
