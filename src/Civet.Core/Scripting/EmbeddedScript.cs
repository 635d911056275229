namespace Civet.Core.Scripting;

/// <summary>Reads the JavaScript files that travel inside this assembly.</summary>
internal static class EmbeddedScript
{
    public static string Read(string fileName)
    {
        using var reader = new StreamReader(typeof(EmbeddedScript).Assembly.GetManifestResourceStream(fileName)!);
        return reader.ReadToEnd();
    }
}
