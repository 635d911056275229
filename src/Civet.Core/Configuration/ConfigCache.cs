using Civet.Core.Build;

namespace Civet.Core.Configuration;

/// <summary>
/// Remembers between builds the JSON that each YAML or code config came to, so that an unchanged one loads neither
/// YamlDotNet nor Jint. Each line of the file is a hash of the config and of its JSON, a space, and that JSON.
/// </summary>
internal sealed class ConfigCache(string? file)
{
    private readonly SortedSet<string> _used = new(StringComparer.Ordinal);
    private string[]? _stored;

    public string? GetOrConvert(string extension, string text, Func<string?> convert)
    {
        if (file is null)
            return convert();

        // Hashing the JSON too means that a damaged line matches nothing.
        string LineFor(string json) => $"{Hash.Of(typeof(ConfigCache).Module.ModuleVersionId.ToString(), extension, json, text)} {json}";
        static string JsonOf(string line) => line.Substring(line.IndexOf(' ') + 1);

        _stored ??= Load(file);
        var json = _stored.Where(line => line == LineFor(JsonOf(line))).Select(JsonOf).FirstOrDefault() ?? convert();
        if (json is not null)
            _used.Add(LineFor(json));
        return json;
    }

    /// <summary>Writes the entries that were used, unless they are the ones already there.</summary>
    public void Save()
    {
        if (file is null || _stored is null || _used.SetEquals(_stored))
            return;
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
            File.WriteAllLines(file, _used);
            _stored = [.. _used];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The next build runs the configs again.
        }
    }

    private static string[] Load(string file)
    {
        try
        {
            return File.Exists(file) ? File.ReadAllLines(file) : [];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
