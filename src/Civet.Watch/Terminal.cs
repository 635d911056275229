namespace Civet.Watch;

/// <summary>The watcher's lines in the output of <c>dotnet watch</c>. They bypass the app's logging, which may hide them.</summary>
internal sealed class Terminal(TextWriter output)
{
    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public void Say(string message) => output.WriteLine($"civet: {message}");

    public void Report(Diagnostic diagnostic) => Report(Problem.From(diagnostic));

    public void Report(Problem problem) => output.WriteLine($"{problem.Heading}\n{problem.Excerpt}".TrimEnd().ReplaceLineEndings());
}
