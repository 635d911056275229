using System.Text.Encodings.Web;
using System.Text.Json;

namespace Civet.Core.Build;

/// <summary>Writes a tsconfig that will be in <paramref name="directory"/>. Each option has a line, so that an error's line names its option.</summary>
internal sealed class TsConfigWriter(string directory)
{
    private readonly Dictionary<string, string> _options = [];
    private readonly List<string> _sections = [];

    public static string Quote(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    public static string List(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(Quote))}]";

    /// <summary>The options alone, as text.</summary>
    public string Options => string.Join(",\n", Names.ConvertAll(name => $"  {Quote(name)}: {_options[name]}"));

    private List<string> Names => Paths.Sorted(_options.Keys);

    public bool Has(string name) => _options.ContainsKey(name);

    public void Set(string name, string json) => _options[name] = json;

    public void SetDefault(string name, string json)
    {
        if (!Has(name))
            Set(name, json);
    }

    public void Remove(params string[] names)
    {
        foreach (var name in names)
            _options.Remove(name);
    }

    public void Copy(string name, TsOption option) => Set(name, OnOneLine(option.Value));

    /// <summary>Copies every option, with its paths made to lead from here.</summary>
    public void CopyAll(TsConfig config)
    {
        foreach (var option in config.Options)
            Copy(option.Key, option.Value);
        foreach (var option in config.PathOptions)
        {
            if (config.Options[option.Key].Value.ValueKind == JsonValueKind.Array)
                SetPaths(option.Key, option.Value);
            else
                SetPath(option.Key, option.Value[0]);
        }
        Remove("baseUrl");
        SetAliases(config.Aliases);
    }

    public void SetPath(string name, string path) => Set(name, Quote(FromHere(path)));

    public void SetPaths(string name, IEnumerable<string> paths) => Set(name, List(paths.Select(FromHere)));

    public void SetAliases(IReadOnlyList<PathAlias> aliases)
    {
        if (aliases.Count > 0)
            Set("paths", $"{{ {string.Join(", ", aliases.Select(alias => $"{Quote(alias.Pattern)}: {List(alias.Targets.Select(target => target.From(directory)))}"))} }}");
    }

    /// <summary>Adds <c>files</c>, <c>include</c> or <c>exclude</c>.</summary>
    public void AddSection(string name, IEnumerable<PathPattern> patterns) => _sections.Add($"{Quote(name)}: {List(patterns.Select(pattern => pattern.From(directory)))}");

    public void AddReferences(IEnumerable<string> projects) =>
        _sections.Add($"\"references\": [{string.Join(", ", projects.Select(project => $"{{ \"path\": {Quote(FromHere(project))} }}"))}]");

    public string? OptionAt(int line) => Names.ElementAtOrDefault(line - 2);

    public override string ToString() => $"{{ \"compilerOptions\": {{\n{Options}\n}}{string.Concat(_sections.Select(section => ",\n" + section))} }}\n";

    private static string OnOneLine(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => $"[{string.Join(", ", value.EnumerateArray().Select(OnOneLine))}]",
        JsonValueKind.Object => $"{{ {string.Join(", ", value.EnumerateObject().Select(member => $"{Quote(member.Name)}: {OnOneLine(member.Value)}"))} }}",
        JsonValueKind.String => Quote(value.GetString()!),
        _ => value.GetRawText(),
    };

    // What is not a full path is a package's name, as in 'types'.
    private string FromHere(string path) => Path.IsPathRooted(path) ? Paths.RelativeSpecifier(directory, path) : path;
}
