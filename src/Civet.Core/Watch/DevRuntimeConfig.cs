using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Civet.Core.Build;

namespace Civet.Core.Watch;

/// <summary>
/// Our two settings in an app's <c>runtimeconfig.dev.json</c>, which the .NET host reads and <c>dotnet publish</c> leaves
/// out. The .NET SDK may have settings of its own there, and those are kept.
/// </summary>
internal static class DevRuntimeConfig
{
    public const string HooksSetting = "STARTUP_HOOKS";

    /// <summary>Makes the app load the watcher, or says why it cannot.</summary>
    public static Diagnostic? Attach(string path, string hook, string sessionFile)
    {
        if ((File.Exists(path) ? Read(path) : []) is not { } root
            || Child(root, "runtimeOptions") is not { } options
            || Child(options, "configProperties") is not { } settings)
        {
            return WatchDiagnostics.CannotAttach("This file is not a valid runtime configuration. Delete it.", path);
        }
        if (settings.ContainsKey(HooksSetting) && !settings.ContainsKey(WatchSession.SettingName))
            return HooksTaken(path);

        settings[HooksSetting] = hook;
        settings[WatchSession.SettingName] = sessionFile;
        Write(path, root);
        return null;
    }

    /// <summary>Removes our settings, and the file if it then says nothing.</summary>
    public static void Detach(string path)
    {
        if (Read(path) is not { } root
            || Child(root, "runtimeOptions") is not { } options
            || Child(options, "configProperties") is not { } settings
            || !settings.Remove(WatchSession.SettingName))
        {
            return;
        }

        settings.Remove(HooksSetting);
        if (settings.Count == 0)
            options.Remove("configProperties");
        if (options.Count == 0 && root.Count == 1)
            File.Delete(path);
        else
            Write(path, root);
    }

    public static Diagnostic HooksTaken(string file) =>
        WatchDiagnostics.CannotAttach($"The watcher is loaded through the runtime setting {HooksSetting}, which the project sets too. Use the environment variable DOTNET_STARTUP_HOOKS for that.", file);

    private static JsonObject? Child(JsonObject parent, string name) => (parent[name] ??= new JsonObject()) as JsonObject;

    private static JsonObject? Read(string path)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(path), documentOptions: new() { CommentHandling = JsonCommentHandling.Skip }) as JsonObject;
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException or JsonException)
        {
            return null;
        }
    }

    private static void Write(string path, JsonObject root) => AtomicFile.WriteIfDifferent(path, Encoding.UTF8.GetBytes(root.ToString()), path + ".tmp");
}
