using System.Text.RegularExpressions;

namespace Civet.Sdk.Tests.Support;

/// <summary>Reads MSBuild's console output.</summary>
internal static partial class BuildLog
{
    /// <summary>The output of a command that must have failed.</summary>
    public static string Failed(this CommandResult result)
    {
        Assert.AreNotEqual(0, result.ExitCode, result.Output);
        return result.Output;
    }

    /// <summary>Each distinct error and warning as <c>name(line,col): error CODE</c>, a line each, in order.</summary>
    public static string Diagnostics(this string log) =>
        string.Join('\n', Diagnostic().Matches(log).Select(match => $"{match.Groups["place"]}: {match.Groups["kind"]}").Distinct());

    /// <summary>The sources that a detailed log says were compiled, separated by spaces.</summary>
    public static string CompiledFiles(this string log)
    {
        Assert.Contains(" up to date.", log, "The log is not detailed enough, or the task did not run.");
        return string.Join(' ', Compiled().Matches(log).Select(match => match.Groups[1].Value).Order(StringComparer.Ordinal));
    }

    [GeneratedRegex(@"(?<place>[^/\\\n]+?) ?: (?<kind>(error|warning) \w+):")]
    private static partial Regex Diagnostic();

    [GeneratedRegex(@"^\s*Compiled (.+\.(civet|tsx?))$", RegexOptions.Multiline)]
    private static partial Regex Compiled();
}
