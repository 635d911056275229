using System.Text.Json;
using System.Text.RegularExpressions;
using Civet.Core.Text;

namespace Civet.Core.Configuration;

/// <summary>Reads one config file of any format and checks its settings.</summary>
internal sealed class ConfigReader
{
    private const string NestedKey = "civetConfig";

    private static readonly string[] OwnKeys = ["parseOptions", "threads"];

    // Parse options that Civet's bundler plugins also take at the top level.
    private static readonly string[] PluginKeys = ["comptime"];

    private readonly string _path;
    private readonly string _text;
    private readonly List<Diagnostic> _diagnostics;

    private ConfigReader(string path, string text, List<Diagnostic> diagnostics) => (_path, _text, _diagnostics) = (path, text, diagnostics);

    /// <summary>The config at <paramref name="path"/>, or null if it has errors.</summary>
    public static ConfigFile? Read(string path, ConfigCache cache, List<Diagnostic> diagnostics, CancellationToken cancellationToken)
    {
        var (text, error) = SourceDecoder.Read(path);
        if (error is not null)
        {
            diagnostics.Add(error);
            return null;
        }

        var extension = Path.GetExtension(path).ToLowerInvariant();
        var json = extension switch
        {
            ".json" => text,
            ".yaml" or ".yml" => cache.GetOrConvert(extension, text, () => YamlConfig.ToJson(path, text, diagnostics)),
            _ => cache.GetOrConvert(extension, text, () => ScriptConfig.ToJson(path, text, diagnostics, cancellationToken)),
        };
        var start = diagnostics.Count;
        var config = json is null ? null : new ConfigReader(path, text, diagnostics).ReadJson(json, isData: extension is ".json" or ".yaml" or ".yml");
        return diagnostics.Skip(start).Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) ? null : config;
    }

    private ConfigFile? ReadJson(string json, bool isData)
    {
        try
        {
            using var document = LenientJson.Parse(json);
            var root = document.RootElement;
            if (isData && root.ValueKind == JsonValueKind.Object)
            {
                if (root.TryGetProperty(NestedKey, out var nested))
                    return ReadSettings(nested, NestedKey);
                // As in the reference, only package.json itself needs the key; other manifests may hold settings at the top.
                if (Path.GetFileName(_path) == "package.json" || (ConfigFinder.IsPackageManifest(_path) && !OwnKeys.Any(key => root.TryGetProperty(key, out _))))
                    return ConfigFile.Empty with { IsPlainManifest = true };
            }
            return ReadSettings(root, null);
        }
        catch (JsonException exception)
        {
            ReportMalformed(json, exception);
        }
        catch (InvalidOperationException exception)
        {
            // Thrown on reading a string whose escapes are not valid UTF-16.
            _diagnostics.Add(HostDiagnostics.MalformedConfig(_path, 1, 1, "JSON", exception.Message));
        }
        return null;
    }

    private void ReportMalformed(string json, JsonException exception)
    {
        var (line, column) = LenientJson.Locate(json, exception);
        var reason = string.IsNullOrWhiteSpace(json) ? "it is empty. Write {} for no settings." : LenientJson.Reason(exception);
        _diagnostics.Add(HostDiagnostics.MalformedConfig(_path, line, column, "JSON", reason));
    }

    private ConfigFile ReadSettings(JsonElement settings, string? parentKey)
    {
        var config = ConfigFile.Empty;
        if (settings.ValueKind != JsonValueKind.Object)
        {
            ReportInvalid(Locate(parentKey), "A config must be an object, such as { \"parseOptions\": {} }; in code, its default export.");
            return config;
        }

        foreach (var setting in settings.EnumerateObject().Where(setting => setting.Value.ValueKind != JsonValueKind.Null))
        {
            if (setting.Name == "parseOptions")
                config = config with { ParseOptions = ReadParseOptions(setting.Value) };
            else if (setting.Name == "threads")
                config = config with { Threads = ReadThreads(setting.Value, parentKey) };
            else if (setting.Name == "js")
                config = config with { Js = setting.Value.ValueKind == JsonValueKind.True };
            else if (setting.Name == "inlineMap")
                config = config with { InlineMap = setting.Value.ValueKind == JsonValueKind.True };
            else if (Intended(setting.Name) is { } intended && Locate(parentKey, setting.Name) is var (line, column))
                _diagnostics.Add(HostDiagnostics.UnknownOption(_path, line, column, setting.Name, intended));
        }
        return config;
    }

    // Other keys belong to other Civet tools, unless they are plainly ours, misplaced or misspelt.
    private static string? Intended(string key) =>
        PluginKeys.Contains(key) ? null : OptionNames.IsKnown(key) ? $"parseOptions.{key}" : Spelling.Nearest(key, OwnKeys);

    private int? ReadThreads(JsonElement value, string? parentKey)
    {
        if (WholeNumber(value) is { } threads)
            return threads;
        ReportInvalid(Locate(parentKey, "threads"), "The setting 'threads' takes a whole number.");
        return null;
    }

    private ParseOptions ReadParseOptions(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Object)
            return OptionChecker.Combine(value.EnumerateObject(), ReadOption, _path, option => Locate("parseOptions", option.Name), _diagnostics);
        ReportInvalid(Locate("parseOptions"), "The setting 'parseOptions' takes an object, such as { \"objectIs\": true }.");
        return ParseOptions.Default;
    }

    private static ParseOptions ReadOption(JsonProperty option) =>
        option.Name == "tab" && WholeNumber(option.Value) is { } width ? ParseOptions.Parse($"tab={width}") : ParseOptions.FromJson($"{{{option}}}");

    // To JavaScript, 2.0 is 2.
    private static int? WholeNumber(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDecimal(out var number) && number is >= 0 and <= int.MaxValue && number % 1 == 0 ? (int)number : null;

    private void ReportInvalid(TextPosition position, string reason) =>
        _diagnostics.Add(HostDiagnostics.InvalidSetting(_path, position.Line, position.Column, reason));

    // Every format writes a key as `name:`, quoted or not, so one search serves them all. A computed key falls back to its parent.
    private TextPosition Locate(params string?[] keyPath)
    {
        var offset = 0;
        foreach (var key in keyPath.OfType<string>())
        {
            var match = new Regex($@"(?=[""']?{Regex.Escape(key)}[""']?\s*:)(?<![\w-])(?<!^\s*(?://|#).*)", RegexOptions.Multiline).Match(_text, offset);
            offset = match.Success ? match.Index : offset;
        }
        return TextPosition.Of(_text, offset);
    }
}
