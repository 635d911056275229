namespace Civet.Core.Tests.Compiler;

[TestClass]
public sealed class LimitTests
{
    [TestMethod]
    public async Task LongSumCompiles()
    {
        var sum = string.Join(" + ", Enumerable.Range(0, 5000).Select(i => $"n{i}"));

        Assert.Contains(sum, await CodeOf($"total := {sum}"));
    }

    [TestMethod]
    public async Task LongElseIfChainCompiles()
    {
        var code = await CodeOf(string.Join("else ", Enumerable.Range(0, 500).Select(i => $"if key is {i}\n  take {i}\n")));

        Assert.AreEqual(499, code.AsSpan().Count("else if"));
        Assert.Contains("take(499)", code);
    }

    [TestMethod]
    [DataRow("[", "]", 100)]
    [DataRow("(", ")", 100)]
    [DataRow("[", "]", 500)]
    [DataRow("f(", ")", 500)]
    public async Task NestedBracketsCompile(string open, string close, int depth)
    {
        var nested = Nest(open, close, depth);

        Assert.Contains(nested, await CodeOf($"value := {nested}"));
    }

    [TestMethod]
    public async Task NestedBlocksCompile()
    {
        var code = await CodeOf(string.Concat(Enumerable.Range(0, 500).Select(i => $"{new string(' ', i)}if ready\n")) + new string(' ', 500) + "take 1");

        Assert.AreEqual(500, code.AsSpan().Count("if (ready)"));
        Assert.Contains("take(1)", code);
    }

    [TestMethod]
    public async Task LongFileCompiles()
    {
        var code = await CodeOf(string.Concat(Enumerable.Range(0, 20_000).Select(i => $"function add{i}(n)\n  n + {i}\n")));

        Assert.AreEqual(20_000, code.AsSpan().Count("return n + "));
    }

    [TestMethod]
    [DataRow("[", "]")]
    [DataRow("(", ")")]
    [DataRow("f(", ")")]
    [DataRow("{a: ", "}")]
    [DataRow("`${", "}`")]
    [DataRow("(", "")]
    public async Task NestingPastTheLimitIsAnError(string open, string close) =>
        AssertFails("CVT1901", await CompileOnSmallStack($"value := {Nest(open, close, 10_000)}"));

    [TestMethod]
    public void SourcePastTheLimitIsAnError() => AssertFails("CVT1902", CivetCompiler.Compile(new string(' ', CivetCompiler.MaxLength + 1)));

    [TestMethod]
    [DataRow(0)]
    [DataRow(500)]
    public void CancelledTokenThrows(int depth) =>
        Assert.ThrowsExactly<OperationCanceledException>(() => CivetCompiler.Compile($"value := {Nest("[", "]", depth)}", new() { CancellationToken = new(canceled: true) }));

    private static string Nest(string open, string close, int depth) =>
        $"{string.Concat(Enumerable.Repeat(open, depth))}1{string.Concat(Enumerable.Repeat(close, depth))}";

    private static void AssertFails(string code, CompileResult result)
    {
        var diagnostic = Assert.ContainsSingle(result.Diagnostics);
        Assert.AreEqual((false, DiagnosticSeverity.Error, code), (result.Success, diagnostic.Severity, diagnostic.Code), diagnostic.Message);
    }

    private static async Task<string> CodeOf(string source)
    {
        var result = await CompileOnSmallStack(source);
        Assert.IsEmpty(result.Diagnostics, string.Join('\n', result.Diagnostics));
        return result.Code;
    }

    /// <summary>Compiles with the 1 MB of stack that a thread has on Windows.</summary>
    private static Task<CompileResult> CompileOnSmallStack(string source)
    {
        var task = new Task<CompileResult>(() => CivetCompiler.Compile(source, new() { SourceMap = true }), TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(task.RunSynchronously, 1024 * 1024) { IsBackground = true }.Start();
        return task;
    }
}
