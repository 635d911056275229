using System.Text.RegularExpressions;
using Civet.Core.Build;
using Civet.Core.Tests.Build;

namespace Civet.Core.Tests.Types;

/// <summary>Tests of a project whose types are checked by the real TypeScript.</summary>
public abstract partial class CheckedProjectTest : IDisposable
{
    /// <summary>A line whose only error, TS2322, is at its start.</summary>
    protected const string Mistake = "wrong: number := 'text'";

    protected CheckedProjectTest() => Project.Settings = Project.Settings with { Types = new() { Check = true, Downloaded = TestProject.DownloadedTsc } };

    private protected TestProject Project { get; } = new();

    public void Dispose()
    {
        Project.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static bool RanTypeScript(BuildResult result) => result.Notes.Any(note => note.Contains("ran TypeScript"));

    protected string Write(string path, string text) => Project.Files.Write(path, text);

    protected void Configure(string tsConfig) => Project.Settings = Project.Settings with { TsConfigFile = Write("tsconfig.json", tsConfig) };

    private protected void Change(Func<TypeSettings, TypeSettings> change) => Project.Settings = Project.Settings with { Types = change(Project.Settings.Types) };

    /// <summary>Builds, and gives each diagnostic as <c>file(line,col) CODE</c>, separated by commas.</summary>
    protected string Errors() => string.Join(", ", Heading().Matches(Project.Diagnose()).Select(match => $"{match.Groups[1]} {match.Groups[2]}".Trim()));

    [GeneratedRegex(@"^(?:(.*?): )?(?:error|warning) (\w+):", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
