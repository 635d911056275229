using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Civet.Watch.Serving;

/// <summary>
/// Empties the given integrity hashes in a page that arrives in pieces. A browser checks nothing against an empty hash,
/// and would block an edited module against the one from the build.
/// </summary>
internal sealed partial class HashEraser(IReadOnlySet<string> hashes)
{
    private string _held = "";

    /// <summary>The bytes to send now. An end that may be the start of a hash waits for the next piece.</summary>
    public byte[] Push(ReadOnlySpan<byte> piece)
    {
        // Latin-1 gives every byte back as it was, even half of a character.
        var text = _held + Encoding.Latin1.GetString(piece);
        _held = UnfinishedHash().Match(text).Value;
        return Erase(text[..^_held.Length]);
    }

    public byte[] Finish() => Erase(_held);

    // '+' is escaped in one way in an import map, and in another in an attribute.
    private byte[] Erase(string text) => Encoding.Latin1.GetBytes(Hash().Replace(text, hash =>
        hashes.Contains(WebUtility.HtmlDecode(hash.Value).Replace(@"\u002B", "+", StringComparison.OrdinalIgnoreCase)) ? "" : hash.Value));

    [GeneratedRegex("""sha256-[^"'\s<>]{1,300}""")]
    private static partial Regex Hash();

    [GeneratedRegex("""s(h(a(2(5(6(-[^"'\s<>]{0,300})?)?)?)?)?)?\z""")]
    private static partial Regex UnfinishedHash();
}
