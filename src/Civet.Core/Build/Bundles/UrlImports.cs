using System.Collections.Concurrent;
using System.Text;

namespace Civet.Core.Build;

/// <summary>
/// Imports by relative URL, such as <c>../_content/Lib/x.js</c>, which stay out of a bundle. The right URL depends on the
/// chunk that an import ends up in, so a placeholder holds its room until then. Equal lengths keep the source maps true.
/// </summary>
/// <param name="deepestOutput">How many folders deep an output can be.</param>
internal sealed class UrlImports(int deepestOutput)
{
    private readonly ConcurrentDictionary<string, (string Written, string FromRoot)> _held = [];

    /// <summary>Gives the placeholder for an import. Safe from any thread.</summary>
    public string Hold(Module importer, string specifier)
    {
        var suffixStart = specifier.IndexOfAny(['?', '#']) is >= 0 and var index ? index : specifier.Length;
        var url = Paths.Join(Paths.ToUrl(importer.WebDirectory), specifier.Substring(0, suffixStart)) + specifier.Substring(suffixStart);
        var placeholder = $"civet-url:{Hash.ToName(Hash.Of(url))}".PadRight(Quote(url).Length + ("../".Length * deepestOutput), '_');
        _held[placeholder] = (specifier, url);
        return placeholder;
    }

    /// <summary>An import of an output as its source has it.</summary>
    public string AsWritten(string specifier) => _held.TryGetValue(specifier, out var held) ? held.Written : specifier;

    /// <summary>Puts the URLs into the script that is served at <paramref name="webPath"/>.</summary>
    public byte[] Fill(string webPath, byte[] script)
    {
        if (_held.IsEmpty)
            return script;

        var text = new StringBuilder(Encoding.UTF8.GetString(script));
        var toRoot = string.Concat(Enumerable.Repeat("../", Paths.Segments(webPath).Length - 1));
        foreach (var held in _held)
            text.Replace($"\"{held.Key}\"", Quote((toRoot.Length > 0 ? toRoot : "./") + held.Value.FromRoot).PadRight(held.Key.Length + 2));
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static string Quote(string url) => TsConfigWriter.Quote(url);
}
