namespace Civet.Benchmarks.Support;

/// <summary>The figures beside their goals, as a Markdown table.</summary>
internal sealed class ResultTable
{
    private readonly List<string> _rows = [];

    public void AtLeast(string measure, string figures, double ratio, double goal) =>
        Add(measure, figures, $"{ratio:0.0#}×", $"at least {goal}×", ratio >= goal);

    public void AtMost(string measure, string figures, double value, double goal, string unit) =>
        Add(measure, figures, $"{value:0.0}{unit}", $"at most {goal}{unit}", value <= goal);

    public void Print(TextWriter output)
    {
        if (_rows.Count > 0)
            output.WriteLine($"\n| Measure | Figures | Result | Goal | Met |\n|---|---|---|---|---|\n{string.Join('\n', _rows)}\n");
    }

    private void Add(string measure, string figures, string result, string goal, bool met) =>
        _rows.Add($"| {measure} | {figures} | {result} | {goal} | {(met ? "yes" : "no")} |");
}
