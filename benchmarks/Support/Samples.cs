namespace Civet.Benchmarks.Support;

internal static class Samples
{
    public static List<T> Take<T>(int runs, Func<T> measure) => [.. Enumerable.Range(0, runs).Select(_ => measure())];

    public static double Median<T>(this IEnumerable<T> samples, Func<T, double> value)
    {
        var sorted = samples.Select(value).Order().ToList();
        return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }
}
