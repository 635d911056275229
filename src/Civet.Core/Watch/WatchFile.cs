using System.Text.Json;
using Civet.Core.Build;

namespace Civet.Core.Watch;

/// <summary>The JSON files through which MSBuild tells the watcher about projects.</summary>
internal static class WatchFile
{
    public static void Save<T>(string path, T content) =>
        // dotnet watch and the watcher may both have MSBuild write one file at once.
        AtomicFile.WriteIfDifferent(path, JsonSerializer.SerializeToUtf8Bytes(content), $"{path}.{Guid.NewGuid():N}.tmp");

    /// <summary>Null if the file is missing or damaged.</summary>
    public static T? Load<T>(string path)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(File.ReadAllBytes(path));
        }
        catch (Exception exception) when (BuildDiagnostics.IsFileError(exception) || exception is JsonException)
        {
            return null;
        }
    }
}
