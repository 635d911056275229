using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Civet.Core;

/// <summary>An immutable set of language options, as a <c>"civet …"</c> directive or a config's <c>parseOptions</c> gives them.</summary>
public sealed class ParseOptions
{
    // Values are bool, int, string, string[], or for "operators" an array of (name, behaviour) pairs.
    private readonly KeyValuePair<string, object>[] _settings;

    private ParseOptions(IEnumerable<KeyValuePair<string, object>> settings) => _settings = [.. settings];

    /// <summary>No option set.</summary>
    public static ParseOptions Default { get; } = new([]);

    internal IReadOnlyList<KeyValuePair<string, object>> Settings => _settings;

    /// <summary>The names given that are not options. They have no effect.</summary>
    internal IEnumerable<string> UnknownNames => _settings.Select(setting => setting.Key).Where(name => !OptionNames.IsKnown(name));

    /// <summary>Reads directive text such as <c>objectIs -implicit-returns tab=2</c>.</summary>
    /// <exception cref="FormatException">A word is not an option's form, or a value has the wrong type.</exception>
    public static ParseOptions Parse(string directive) =>
        new(directive.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(ParseWord));

    /// <summary>Reads a JSON object such as <c>{ "objectIs": true, "tab": 2 }</c>.</summary>
    /// <exception cref="FormatException">The text is not a JSON object, or a value has the wrong type.</exception>
    public static ParseOptions FromJson(string json)
    {
        try
        {
            var lenient = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
            using var document = JsonDocument.Parse(json, lenient);
            if (document.RootElement.ValueKind != JsonValueKind.Object)
                throw new FormatException("Parse options must be an object.");
            return new(document.RootElement.EnumerateObject()
                .Where(property => property.Value.ValueKind != JsonValueKind.Null)
                .Select(property => new KeyValuePair<string, object>(property.Name, ReadValue(property.Name, property.Value))));
        }
        catch (JsonException exception)
        {
            throw new FormatException($"Parse options are not valid JSON: {exception.Message}", exception);
        }
    }

    /// <summary>These options, with those of <paramref name="stronger"/> replacing any of the same name.</summary>
    public ParseOptions With(ParseOptions stronger) =>
        new(_settings.Where(mine => !stronger._settings.Any(theirs => theirs.Key == mine.Key)).Concat(stronger._settings));

    /// <summary>The options as a JSON object that <see cref="FromJson"/> and the reference compiler accept.</summary>
    public string ToJson()
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream))
        {
            writer.WriteStartObject();
            foreach (var setting in _settings)
            {
                writer.WritePropertyName(setting.Key);
                WriteValue(writer, setting.Value);
            }
            writer.WriteEndObject();
        }
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    internal static KeyValuePair<string, object> ParseWord(string word)
    {
        var equals = word.IndexOf('=');
        var spelling = (equals < 0 ? word : word.Substring(0, equals)).TrimStart('+', '-');
        if (spelling.Length == 0 || !spelling.All(c => char.IsLetterOrDigit(c) || c is '-' or '_'))
            throw new FormatException($"'{word}' is not an option: write 'name', '-name' or 'name=value'.");

        var name = OptionNames.ToCamelCase(spelling);
        var text = equals < 0 ? null : word.Substring(equals + 1);
        var isOn = word[0] != '-';
        return new(name, OptionNames.KindOf(name) switch
        {
            OptionKind.Number =>
                int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number
                    : isOn ? throw WrongType(name, "a whole number")
                    : 0,
            OptionKind.Names => SplitNames(text),
            OptionKind.Operators => SplitNames(text).Select(name => new KeyValuePair<string, string>(name, "")).ToArray(),
            _ => text is null ? isOn : text,
        });
    }

    private static string[] SplitNames(string? text) => text?.Split([','], StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static object ReadValue(string name, JsonElement value) => (OptionNames.KindOf(name), value.ValueKind) switch
    {
        (OptionKind.Unknown, _) => true,
        (OptionKind.Flag, JsonValueKind.True) => true,
        (OptionKind.Flag or OptionKind.Text, JsonValueKind.False) => false,
        (OptionKind.Flag, _) => throw WrongType(name, "true or false"),
        (OptionKind.Text, _) => ReadString(name, value),
        (OptionKind.Number, JsonValueKind.Number) when value.TryGetInt32(out var number) && number >= 0 => number,
        (OptionKind.Number, _) => throw WrongType(name, "a whole number"),
        (OptionKind.Names, JsonValueKind.Array) => value.EnumerateArray().Select(item => ReadString(name, item)).ToArray(),
        (OptionKind.Operators, JsonValueKind.Array) => value.EnumerateArray()
            .Select(item => new KeyValuePair<string, string>(ReadString(name, item), "")).ToArray(),
        (OptionKind.Operators, JsonValueKind.Object) => value.EnumerateObject()
            .Select(item => new KeyValuePair<string, string>(
                item.Name, item.Value.ValueKind == JsonValueKind.Null ? "" : ReadString(name, item.Value)))
            .ToArray(),
        _ => throw WrongType(name, "an array of strings"),
    };

    private static string ReadString(string name, JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? value.GetString()! : throw WrongType(name, "text");

    private static FormatException WrongType(string name, string expected) => new($"The option '{name}' takes {expected}.");

    private static void WriteValue(Utf8JsonWriter writer, object value)
    {
        switch (value)
        {
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case int number:
                writer.WriteNumberValue(number);
                break;
            case string text:
                writer.WriteStringValue(text);
                break;
            case string[] names:
                writer.WriteStartArray();
                Array.ForEach(names, writer.WriteStringValue);
                writer.WriteEndArray();
                break;
            case KeyValuePair<string, string>[] operators:
                writer.WriteStartObject();
                Array.ForEach(operators, pair => writer.WriteString(pair.Key, pair.Value));
                writer.WriteEndObject();
                break;
        }
    }
}
