using System.Text.Json;

namespace Civet.Cli.Tests;

[TestClass]
public sealed class OutputTests : ToolTest
{
    public OutputTests() => Files.Write("src/a.civet", "import b from \"./b.civet\"\nx: number := b\n");

    [TestMethod]
    [DataRow("", "src/a.civet.tsx", ".civet.jsx")]
    [DataRow("--js", "src/a.civet.jsx", ".civet.jsx")]
    [DataRow("-o .ts", "src/a.ts", ".ts")]
    [DataRow("-o .", "a.civet.tsx", ".civet.jsx")]
    [DataRow("-o out", "out/a.civet.tsx", ".civet.jsx")]
    [DataRow("-o out.d/", "out.d/a.civet.tsx", ".civet.jsx")]
    [DataRow("-o out/.mts", "out/a.mts", ".mts")]
    [DataRow("--output out/deep/main.ts", "out/deep/main.ts", ".ts")]
    [DataRow("-o .ts --civet rewriteCivetImports=.js", "src/a.ts", ".js")]
    public void OutputGoesWhereTheReferencePutsIt(string options, string output, string importExtension)
    {
        Civet($"-c src/a.civet {options}").Succeeded();

        CollectionAssert.AreEquivalent(new[] { "src/a.civet", output }, Files.List());
        Assert.Contains($"\"./b{importExtension}\"", Files.Read(output));
        Assert.Contains(options == "--js" ? "const x = b" : "const x: number = b", Files.Read(output));
    }

    [TestMethod]
    public void FolderCompilesToAMirroredTree()
    {
        foreach (var file in "x/index y/index node_modules/p/a obj/a .git/a z/civetconfig".Split(' '))
            Files.Write($"src/{file}.civet", "export default {}");

        Civet("-c src -o out/.ts").Succeeded();

        Assert.AreEqual("a.ts x/index.ts y/index.ts", string.Join(' ', Files.List("out")));
    }

    [TestMethod]
    public void InlineMapLeadsFromTheOutputToTheSource()
    {
        Civet("-c src -o out/.ts --inline-map").Succeeded();

        var comment = File.ReadLines(Files["out/a.ts"]).Last().Split(',');
        using var map = JsonDocument.Parse(Convert.FromBase64String(comment[1]));
        Assert.AreEqual("//# sourceMappingURL=data:application/json;base64", comment[0]);
        Assert.AreEqual("../src/a.civet", map.RootElement.GetProperty("sources")[0].GetString());
    }

    [TestMethod]
    public void ReplacesItsOwnOutputButNoOtherFile()
    {
        Civet("-c src -o .ts").Succeeded();
        Files.Write("src/a.civet", "edited := 1");
        Files.Write("src/b.civet", "b := 1");
        Files.Write("src/b.ts", "// mine");

        Assert.StartsWith("src/b.ts: error CVT3402", Refused("-c src -o .ts"));
        Assert.AreEqual("// mine", Files.Read("src/b.ts"));
        Assert.Contains("const edited", Files.Read("src/a.ts"));
    }

    [TestMethod]
    [DataRow("-c src/a.civet other/a.civet -o out", "CVT3402: Both src/a.civet and other/a.civet would be written here")]
    [DataRow("-c src other -o all.ts", "CVT3402: Both")]
    [DataRow("-c src/a.civet -o other/a.civet", "CVT3402: An output may not take the place of a source")]
    [DataRow("-c src/a.civet -o other/a.civet/b.ts", "CVT3401: other/a.civet/b.ts cannot be written")]
    public void ImpossibleOutputChangesNothing(string arguments, string expected)
    {
        Files.Write("other/a.civet", "kept");

        Assert.Contains(expected, Refused(arguments));
        Assert.HasCount(2, Files.List());
        Assert.AreEqual("kept", Files.Read("other/a.civet"));
    }
}
