using System.Text;
using Civet.Core.Text;
using CsCheck;

namespace Civet.Core.Tests.Text;

[TestClass]
public sealed class SourceDecoderTests
{
    private const string Source = "name := 'café 🐈'\r\n\tlog name";

    [TestMethod]
    [DataRow("utf-8", false)]
    [DataRow("utf-8", true)]
    [DataRow("utf-16LE", false)]
    [DataRow("utf-16LE", true)]
    [DataRow("utf-16BE", false)]
    [DataRow("utf-16BE", true)]
    [DataRow("utf-32LE", true)]
    [DataRow("utf-32BE", true)]
    public void DecodesEveryUnicodeEncoding(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Source)];

        Assert.AreEqual(new DecodedSource(Source, null), SourceDecoder.Decode(bytes, "a.civet"));
    }

    [TestMethod]
    public void LegacyCodePageIsALocatedError()
    {
        byte[] bytes = [.. "a := 1\r\nb := '🐈 caf"u8, 0xE9, .. "'\r\n"u8];

        var (text, error) = SourceDecoder.Decode(bytes, "a.civet");

        Assert.AreEqual("", text);
        Assert.StartsWith("a.civet(2,13): error CVT3001: The byte 0xE9 is not valid UTF-8 here. Save the file as UTF-8", error!.ToString());
    }

    [TestMethod]
    [DataRow(new byte[] { 0x61, 0x0A, 0xE2, 0x82 }, "UTF-8")]
    [DataRow(new byte[] { 0xFF, 0xFE, 0x0A, 0x00, 0x61 }, "UTF-16")]
    [DataRow(new byte[] { 0xFF, 0xFE, 0x0A, 0x00, 0x3D, 0xD8, 0x61, 0x00 }, "UTF-16")]
    public void HalfACharacterIsALocatedError(byte[] bytes, string encoding)
    {
        var error = SourceDecoder.Decode(bytes, "a.civet").Error!;

        Assert.AreEqual((2, 1), (error.Line, error.Column));
        Assert.Contains(encoding, error.Message);
    }

    [TestMethod]
    public void AnyBytesGiveAnErrorOrTextThatLosesNothing()
    {
        var random = new PCG(1, 2026);
        var inputs = Gen.OneOfConst<byte>(0, 0x0A, 0x61, 0x82, 0xAC, 0xBB, 0xBF, 0xD8, 0xDC, 0xE2, 0xEF, 0xFE, 0xFF).Array[0, 8];
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.GetEncoding("utf-32BE")];
        for (var i = 0; i < 2000; i++)
        {
            var bytes = inputs.Generate(random, null, out _);
            var (text, error) = SourceDecoder.Decode(bytes, null);
            var roundTrips = encodings.Any(encoding => bytes.SequenceEqual(encoding.GetBytes(text)) || bytes.SequenceEqual(encoding.GetBytes("\uFEFF" + text)));
            Assert.IsTrue(error is null ? roundTrips : error.Line > 0, Convert.ToHexString(bytes));
        }
    }

    [TestMethod]
    public void MissingFileIsAnError() =>
        Assert.AreEqual("CVT3002", SourceDecoder.Read(Path.Combine(AppContext.BaseDirectory, "missing.civet")).Error!.Code);
}
