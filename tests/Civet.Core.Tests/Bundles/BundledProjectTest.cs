using Civet.Core.Build;
using Civet.Core.Tests.Build;
using Civet.Core.Tests.Support;

namespace Civet.Core.Tests.Bundles;

/// <summary>Tests of a project that is bundled by the real esbuild, and whose outputs are run by Node.</summary>
public abstract class BundledProjectTest : IDisposable
{
    protected BundledProjectTest()
    {
        Project.Settings = Project.Settings with { OutDirectory = Project.Files["out"], SourceMap = false };
        Write("package.json", """{ "type": "module" }""");
    }

    private protected TestProject Project { get; } = new();

    public void Dispose()
    {
        Project.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static bool Bundled(BuildResult result) => result.Notes.Any(note => note.Contains("bundled"));

    protected string Write(string path, string text) => Project.Files.Write(path, text);

    protected string Output(string webPath) => Project.Files.Read("out/" + webPath);

    private protected BundleItem Entry(string path) => new(Project.Files[path]);

    private protected void Bundle(params BundleItem[] items) => Project.Settings = Project.Settings with { Bundles = items };

    protected void Bundle(params string[] entries) => Bundle([.. entries.Select(Entry)]);

    protected void Configure(string tsConfig) => Project.Settings = Project.Settings with { TsConfigFile = Write("tsconfig.json", tsConfig) };

    /// <summary>Builds without a diagnostic, and gives the URLs with each hash as <c>#</c>, separated by spaces.</summary>
    protected string Served()
    {
        var result = Project.Build();
        Assert.AreEqual("", Project.Describe(result));
        return string.Join(' ', result.WebFiles.Select(file => System.Text.RegularExpressions.Regex.Replace(file.WebPath, @"-[A-Z0-9]{8}\.", "-#.")).Order(StringComparer.Ordinal));
    }

    /// <summary>Builds without a diagnostic, and gives what a script prints.</summary>
    protected string Run(string webPath)
    {
        Assert.AreEqual("", Project.Diagnose());
        return new Command(Project.Files.Root, "node", "out/" + webPath).Run().Succeeded().TrimEnd();
    }
}
