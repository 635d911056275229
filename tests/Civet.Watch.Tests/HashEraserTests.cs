using System.Text;
using Civet.Watch.Serving;

namespace Civet.Watch.Tests;

[TestClass]
public sealed class HashEraserTests
{
    [TestMethod]
    public void OurHashesAreEmptiedHoweverThePageIsCutIntoPieces()
    {
        var page = Encoding.UTF8.GetBytes("""é🐈 {"a": "sha256-a\u002Bb/c=", "b": "sha256-theirs="} <script integrity="sha256-a&#x2B;b/c="> 'sha256-a+b/c=' shas""");

        for (var size = 1; size <= page.Length; size++)
        {
            var eraser = new HashEraser(new HashSet<string> { "sha256-a+b/c=" });
            byte[] sent = [.. page.Chunk(size).SelectMany(piece => eraser.Push(piece)), .. eraser.Finish()];

            Assert.AreEqual("""é🐈 {"a": "", "b": "sha256-theirs="} <script integrity=""> '' shas""", Encoding.UTF8.GetString(sent), $"Pieces of {size}");
        }
    }

    [TestMethod]
    public void MarkupIsNotHeldBack() => Assert.HasCount(8, new HashEraser(new HashSet<string>()).Push("<p>s</p>"u8));
}
