namespace Civet.Core.Tests.Compiler;

[TestClass]
public sealed class PooledListTests
{
    [TestMethod]
    public void KeepsItsItemsAsItGrows()
    {
        using var list = new PooledList<char>(0);

        list.Add('a');
        list.Add('b', times: 40);
        list.Add(new string('c', 1000).AsSpan());
        list.Add('d');

        Assert.AreEqual($"a{new string('b', 40)}{new string('c', 1000)}d", list.Items.ToString());
    }

    [TestMethod]
    public void CompilationsOnSeveralThreadsShareNoBuffer()
    {
        var sources = Enumerable.Range(0, 200).Select(i => string.Concat(Enumerable.Repeat($"// line {i}\nlog `${{n}} of {i}`\n", i + 1))).ToList();

        CollectionAssert.AreEqual(sources.ConvertAll(Compile), sources.AsParallel().AsOrdered().WithDegreeOfParallelism(4).Select(Compile).ToList());

        static (string, string?) Compile(string source)
        {
            var result = Compiled.Result(source, new() { SourceMap = true });
            return (result.Code, result.SourceMap);
        }
    }
}
