namespace Civet.Benchmarks.Support;

/// <summary>A measure could not be taken, or did not measure what it claims to.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);
