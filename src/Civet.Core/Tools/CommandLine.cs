using System.Text;

namespace Civet.Core.Tools;

/// <summary>Joins arguments so that a program receives each one unchanged. .NET Framework has no argument list.</summary>
internal static class CommandLine
{
    public static string Join(IEnumerable<string> arguments) => string.Join(" ", arguments.Select(Quote));

    // The rules of CommandLineToArgvW, which .NET applies on every platform: backslashes are special only before a quote.
    private static string Quote(string argument)
    {
        var quoted = new StringBuilder("\"");
        var backslashes = 0;
        foreach (var c in argument)
        {
            if (c == '"')
                quoted.Append('\\', backslashes + 1);
            backslashes = c == '\\' ? backslashes + 1 : 0;
            quoted.Append(c);
        }
        return quoted.Append('\\', backslashes).Append('"').ToString();
    }
}
