using System.Text.Json;
using Civet.Core.Text;

namespace Civet.Core.Build;

/// <summary>Reads a tsconfig and those that it extends. Whether an option's value makes sense is left to TypeScript.</summary>
internal sealed class TsConfigReader
{
    private const string ConfigDirectory = "${configDir}";

    private static readonly string[] PathOptions = ["baseUrl", "declarationDir", "outDir", "outFile", "rootDir", "tsBuildInfoFile"];
    private static readonly string[] PathListOptions = ["rootDirs", "typeRoots", "types"];

    private readonly TsConfig _config;
    private readonly DiagnosticLog _log;
    private readonly Stack<string> _reading = [];

    private TsConfigReader(string file, DiagnosticLog log) => (_config, _log) = (new() { File = file }, log);

    public static TsConfig Read(string? file, DiagnosticLog log)
    {
        if (file is null)
            return new();

        var reader = new TsConfigReader(file, log);
        reader.Merge(file);
        reader.ResolvePathOptions();
        reader.ResolveAliases();
        return reader._config;
    }

    /// <summary>Where a config first has <paramref name="key"/> in quotes, outside comments, or (0, 0).</summary>
    public static TextPosition Locate(string file, string key) =>
        TypeScriptTokens.Of(SourceDecoder.Read(file).Text).Find(token => token.Text == $"\"{key}\"") is { } found ? new(found.Line, found.Column) : default;

    private static bool IsText(JsonElement value) => value.ValueKind == JsonValueKind.String;

    private void Merge(string file)
    {
        _config.ConfigFiles.Add(file);
        var (text, error) = SourceDecoder.Read(file);
        if (error is not null)
        {
            Fail(error);
            return;
        }

        _reading.Push(file);
        try
        {
            using var document = LenientJson.Parse(text);
            MergeSections(file, document.RootElement.Clone());
        }
        catch (JsonException exception)
        {
            // TypeScript accepts a config that is empty, or all comments.
            if (TypeScriptTokens.Of(text).Count > 0)
                Fail(TypeDiagnostics.MalformedTsConfig(file, LenientJson.Locate(text, exception), LenientJson.Reason(exception)));
        }
        catch (InvalidOperationException exception)
        {
            // Thrown on reading a string whose escapes are not valid UTF-16.
            Fail(TypeDiagnostics.MalformedTsConfig(file, new(1, 1), exception.Message));
        }
        _reading.Pop();
    }

    private void MergeSections(string file, JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object)
        {
            Fail(TypeDiagnostics.MalformedTsConfig(file, new(1, 1), "It must hold an object."));
            return;
        }

        JsonElement? Section(string name) => root.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

        PathPattern[]? Patterns(string name) => Section(name) is { } list ? [.. Texts(file, name, list).Select(text => ToPattern(file, name, text))] : null;

        if (Section("extends") is { } bases)
        {
            foreach (var name in IsText(bases) ? [bases.GetString()!] : Texts(file, "extends", bases))
                Extend(file, name);
        }

        if (Section("compilerOptions") is { } options)
            MergeOptions(file, options);
        _config.Files = Patterns("files")?.Select(pattern => pattern.Root).ToArray() ?? _config.Files;
        _config.Include = Patterns("include")?.Select(pattern => pattern.AsInclude()).ToArray() ?? _config.Include;
        _config.Exclude = Patterns("exclude") ?? _config.Exclude;
        if (file == _config.File && Section("references") is { ValueKind: JsonValueKind.Array } references)
        {
            _config.References = [.. references.EnumerateArray()
                .Select(reference => reference.ValueKind == JsonValueKind.Object && reference.TryGetProperty("path", out var path) ? path : default)
                .Where(IsText).Select(path => ToPattern(file, "references", path.GetString()!).Root)];
        }
    }

    private void MergeOptions(string file, JsonElement options)
    {
        if (options.ValueKind != JsonValueKind.Object)
        {
            FailAt(file, "compilerOptions", "must be an object");
            return;
        }

        foreach (var option in options.EnumerateObject())
        {
            RequireValidText(option.Value);
            // A null takes back what a base config set.
            if (option.Value.ValueKind == JsonValueKind.Null)
                _config.Options.Remove(option.Name);
            else
                _config.Options[option.Name] = new(option.Value, file);
        }

        static void RequireValidText(JsonElement value)
        {
            if (value.GetRawText().Contains("\\u"))
                new TsConfigWriter("").Copy("", new(value, ""));
        }
    }

    private void Extend(string file, string name)
    {
        var candidates = Paths.IsValid(name) ? BaseConfigFinder.Candidates(Path.GetDirectoryName(file)!, name).ToList() : [];
        if (candidates.Find(File.Exists) is not { } found)
        {
            _config.ConfigFiles.AddRange(candidates.Take(1));
            FailAt(file, "extends", $"names '{name}', which is not found. Correct the path, or install the package");
        }
        else if (_reading.Contains(found) || _reading.Count > 50)
        {
            FailAt(file, "extends", $"names '{name}', which leads back to this file");
        }
        else
        {
            Merge(found);
        }
    }

    private void ResolvePathOptions()
    {
        foreach (var entry in _config.Options)
        {
            var (name, (value, file)) = (entry.Key, entry.Value);
            if (PathOptions.Contains(name) && IsText(value))
            {
                _config.PathOptions[name] = [ToPattern(file, name, value.GetString()!).Root];
            }
            else if (PathListOptions.Contains(name))
            {
                // 'types' names packages, or paths that lead from the outermost config.
                _config.PathOptions[name] = [.. Texts(file, name, value).Select(text =>
                    name != "types" ? ToPattern(file, name, text).Root : text is ['.' or '$', ..] ? ToPattern(_config.File!, name, text).Root : text)];
            }
        }
    }

    private void ResolveAliases()
    {
        var baseUrl = _config.PathOf("baseUrl");
        if (_config.Options.TryGetValue("paths", out var paths))
        {
            if (paths.Value.ValueKind != JsonValueKind.Object)
            {
                FailAt(paths.File, "paths", "must be an object");
                return;
            }
            foreach (var alias in paths.Value.EnumerateObject())
                _config.Aliases.Add(new(alias.Name, [.. Texts(paths.File, alias.Name, alias.Value).Select(text => ToPattern(paths.File, alias.Name, text, baseUrl))]));
        }

        if (baseUrl is not null && !_config.Aliases.Exists(alias => alias.Pattern == "*"))
            _config.Aliases.Add(new("*", [new(baseUrl, "*")]));
    }

    private string[] Texts(string file, string key, JsonElement list)
    {
        if (list.ValueKind == JsonValueKind.Array && list.EnumerateArray().All(IsText))
            return [.. list.EnumerateArray().Select(item => item.GetString()!)];
        FailAt(file, key, "must be a list of strings");
        return [];
    }

    private PathPattern ToPattern(string file, string key, string text, string? directory = null)
    {
        directory ??= Path.GetDirectoryName(file)!;
        if (!Paths.IsValid(text.Replace("*", "").Replace("?", "")))
        {
            FailAt(file, key, "holds a character that a path cannot");
            return new(directory, "");
        }
        return text.StartsWith(ConfigDirectory, StringComparison.Ordinal)
            ? PathPattern.Parse(Path.GetDirectoryName(_config.File)!, "./" + text.Substring(ConfigDirectory.Length))
            : PathPattern.Parse(directory, text);
    }

    private void FailAt(string file, string key, string problem) => Fail(TypeDiagnostics.InvalidTsConfig(file, Locate(file, key), key, problem));

    private void Fail(Diagnostic error)
    {
        _config.IsBroken = true;
        _log.Add(error);
    }
}
