using System.Globalization;
using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Civet.Core.Configuration;

/// <summary>Turns a YAML config into JSON. No other class mentions YamlDotNet, so it loads only when there is one.</summary>
internal static class YamlConfig
{
    // An alias can refer to its own parent, or multiply a small file into a huge one.
    private const int MaxDepth = 60;
    private const int MaxValues = 100_000;

    public static string? ToJson(string path, string text, List<Diagnostic> diagnostics)
    {
        var parser = new Parser(new StringReader(text));
        try
        {
            // Loading recurses, so measure the depth first, from the flat events.
            for (var depth = 0; parser.MoveNext();)
            {
                if ((depth += parser.Current!.NestingIncrease) > MaxDepth)
                    throw new YamlException(parser.Current.Start, parser.Current.End, "it is nested too deeply.");
            }

            var stream = new YamlStream();
            stream.Load(new StringReader(text));
            if (stream.Documents.Count > 1)
                throw At(stream.Documents[1].RootNode, "a config is a single document.");
            var values = 0;
            return (stream.Documents.Count == 0 ? null : Convert(stream.Documents[0].RootNode, 0, ref values))?.ToJsonString() ?? "null";
        }
        catch (Exception exception) when (exception is YamlException or InvalidOperationException or ArgumentException)
        {
            var mark = (exception as YamlException)?.Start ?? parser.Current?.End ?? Mark.Empty;
            var reason = exception is YamlException ? exception.Message : "it cannot be read from here on. Look for an unclosed bracket or quote.";
            diagnostics.Add(HostDiagnostics.MalformedConfig(path, (int)mark.Line, (int)mark.Column, "YAML", reason));
            return null;
        }
    }

    private static JsonNode? Convert(YamlNode node, int depth, ref int values)
    {
        if (depth > MaxDepth || ++values > MaxValues)
            throw At(node, "its aliases expand too far.");
        switch (node)
        {
            case YamlMappingNode mapping:
                var properties = new JsonObject();
                foreach (var entry in mapping.Children)
                    properties[(entry.Key as YamlScalarNode)?.Value ?? ""] = Convert(entry.Value, depth + 1, ref values);
                return properties;
            case YamlSequenceNode sequence:
                var items = new JsonArray();
                foreach (var item in sequence.Children)
                    items.Add(Convert(item, depth + 1, ref values));
                return items;
            default:
                var scalar = (YamlScalarNode)node;
                return scalar.Style == ScalarStyle.Plain && scalar.Tag != "tag:yaml.org,2002:str" ? ConvertPlain(scalar.Value) : scalar.Value;
        }
    }

    // YAML 1.2's core schema, in which `yes` and `on` are text.
    private static JsonNode? ConvertPlain(string? text) => text switch
    {
        null or "" or "~" or "null" or "Null" or "NULL" => null,
        "true" or "True" or "TRUE" => true,
        "false" or "False" or "FALSE" => false,
        _ when decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => (JsonNode?)text,
    };

    private static YamlException At(YamlNode node, string reason) => new(node.Start, node.End, reason);
}
