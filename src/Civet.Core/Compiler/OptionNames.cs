using System.Text;

namespace Civet.Core;

internal enum OptionKind { Unknown, Flag, Number, Text, Names, Operators }

/// <summary>The names of the language options and the type of value that each takes.</summary>
internal static class OptionNames
{
    private static readonly string[] Flags =
    [
        "autoConst", "autoLet", "autoVar", "client", "coffeeBinaryExistential", "coffeeBooleans", "coffeeClasses",
        "coffeeComment", "coffeeCompat", "coffeeDiv", "coffeeDo", "coffeeEq", "coffeeForLoops", "coffeeInterpolation",
        "coffeeIsnt", "coffeeJSX", "coffeeLineContinuation", "coffeeNot", "coffeeOf", "coffeePrototype", "coffeeRange",
        "comptime", "deno", "esArrowFunction", "esBraceBlock", "esCompat", "iife", "implicitReturns", "jsxCode",
        "jsxCodeNested", "jsxCodeSameLine", "objectIs", "react", "repl", "rewriteTsImports", "server", "solid", "strict",
        "verbose",
    ];

    private static readonly string[] Valued = ["tab", "defaultElement", "rewriteCivetImports", "globals", "symbols", "operators"];

    public static bool IsKnown(string name) => KindOf(name) != OptionKind.Unknown;

    public static OptionKind KindOf(string name) => name switch
    {
        "tab" => OptionKind.Number,
        "defaultElement" or "rewriteCivetImports" => OptionKind.Text,
        "globals" or "symbols" => OptionKind.Names,
        "operators" => OptionKind.Operators,
        _ => Array.IndexOf(Flags, name) >= 0 ? OptionKind.Flag : OptionKind.Unknown,
    };

    /// <summary>The option that <paramref name="name"/> most likely misspells, if any is close.</summary>
    public static string? Nearest(string name) => Spelling.Nearest(name, Flags.Concat(Valued));

    public static string ToCamelCase(string spelling)
    {
        var name = new StringBuilder(spelling.Length);
        for (var i = 0; i < spelling.Length; i++)
        {
            if (spelling[i] != '-')
                name.Append(i > 0 && spelling[i - 1] == '-' ? char.ToUpperInvariant(spelling[i]) : spelling[i]);
        }
        return name.ToString();
    }
}
