using System.Text.Json;

namespace Civet.Core.Tests.Compiler;

[TestClass]
public sealed class SourceMapTests
{
    private const string Base64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    /// <summary>Lines and columns count from 0, as in the map.</summary>
    [TestMethod]
    [DataRow("target := 1", 0, 0)]
    [DataRow("value := target", 0, 9)]
    [DataRow("f := ->\n  @x + target", 1, 7)]
    [DataRow("f := ->\n  @target", 1, 3)]
    [DataRow("target |> first |> second", 0, 0)]
    [DataRow("value\n  |> first\n  |> target", 2, 5)]
    [DataRow("run() unless target", 0, 13)]
    [DataRow("value := a %% target", 0, 14)]
    [DataRow("log '😀', target", 0, 10)]
    [DataRow("text := `a\nb ${target}`", 1, 4)]
    [DataRow("a := 1\r\n\r\nlog target", 2, 4)]
    [DataRow("// note\nfor item of list\n\tlog item, target", 2, 11)]
    [DataRow("switch value\n  [a, b]\n    target a", 2, 4)]
    [DataRow("view := <p title={target}>", 0, 18)]
    public void NameMapsToItsPlaceInTheSource(string source, int line, int column)
    {
        foreach (var js in new[] { false, true })
        {
            var result = Compiled.Result(source, new() { Js = js, SourceMap = true });
            var before = result.Code[..result.Code.IndexOf("target", StringComparison.Ordinal)].Split('\n');

            Assert.IsTrue(Decode(result.SourceMap!).TryGetValue((before.Length - 1, before[^1].Length), out var origin), $"No segment starts at the name in:\n{result.Code}");
            Assert.AreEqual((line, column), origin, result.Code);
        }
    }

    [TestMethod]
    public void MapHoldsTheSourceAndItsName()
    {
        const string Source = "text := \"a\\\\b 😀\"\r\n\t// note\n";

        using var map = JsonDocument.Parse(Compiled.Result(Source, new() { FileName = "src\\app.civet", SourceMap = true }).SourceMap!);

        Assert.AreEqual(3, map.RootElement.GetProperty("version").GetInt32());
        Assert.AreEqual("src/app.civet", map.RootElement.GetProperty("sources").EnumerateArray().Single().GetString());
        Assert.AreEqual(Source, map.RootElement.GetProperty("sourcesContent").EnumerateArray().Single().GetString());
    }

    [TestMethod]
    public void MapIsOptionalAndLeavesTheCodeAlone()
    {
        const string Source = "list |> .map(& + 1) |> log";

        var plain = Compiled.Result(Source);

        Assert.IsNull(plain.SourceMap);
        Assert.AreEqual(plain.Code, Compiled.Result(Source, new() { SourceMap = true }).Code);
    }

    /// <summary>The place in the source for each place in the output where a segment starts.</summary>
    private static Dictionary<(int Line, int Column), (int Line, int Column)> Decode(string json)
    {
        using var map = JsonDocument.Parse(json);
        Dictionary<(int, int), (int, int)> origins = [];
        var (sourceLine, sourceColumn) = (0, 0);
        foreach (var (line, segments) in map.RootElement.GetProperty("mappings").GetString()!.Split(';').Index())
        {
            var column = 0;
            foreach (var segment in segments.Split(',', StringSplitOptions.RemoveEmptyEntries))
            {
                var steps = Numbers(segment).ToArray();
                (column, sourceLine, sourceColumn) = (column + steps[0], sourceLine + steps[2], sourceColumn + steps[3]);
                origins.Add((line, column), (sourceLine, sourceColumn));
            }
        }
        return origins;
    }

    private static IEnumerable<int> Numbers(string segment)
    {
        var (value, shift) = (0, 0);
        foreach (var digit in segment.Select(c => Base64.IndexOf(c)))
        {
            (value, shift) = (value | ((digit & 31) << shift), shift + 5);
            if (digit >= 32)
                continue;
            yield return (value & 1) == 0 ? value >> 1 : -(value >> 1);
            (value, shift) = (0, 0);
        }
    }
}
