using Civet.Core;

namespace Civet.Watch.Tests;

[TestClass]
public sealed class ProblemTests
{
    [TestMethod]
    [DataRow("a\r\n\tb := )\r\n", 2, 7, "2 | \tb := )\n  | \t     ^")]
    [DataRow("a := (", 1, 99, "1 | a := (\n  |       ^")]
    [DataRow("'\u001b[2J' )", 1, 8, "1 | '\uFFFD[2J' )\n  |        ^")]
    [DataRow("a", 5, 1, "")]
    [DataRow("a", 0, 0, "")]
    public void TheExcerptPointsAtTheColumn(string source, int line, int column, string excerpt) => Assert.AreEqual(excerpt, Excerpt(source, line, column));

    [TestMethod]
    public void ALongLineIsCutAroundTheProblem()
    {
        var lines = Excerpt(new string('a', 5000) + ")" + new string('b', 5000), 1, 5001).Split('\n');

        Assert.IsLessThan(250, lines[0].Length);
        Assert.AreEqual(')', lines[0][lines[1].IndexOf('^')]);
    }

    private static string Excerpt(string source, int line, int column)
    {
        using var folder = new TempFolder();
        return Problem.From(new(DiagnosticSeverity.Error, "CVT1001", "Wrong.", folder.Write("a.civet", source), line, column)).Excerpt;
    }
}
