using System.IO.Compression;
using System.Security;
using System.Text;

namespace Civet.Cli.Tests;

/// <summary>Packs the tool and the library, and uses them from a local feed outside the checkout.</summary>
[TestClass]
public sealed class PackageTests : ToolTest
{
    private const string Version = "0.0.1-test";

    // Apart from the checkout's own bin and obj, which the SDK's tests are packing from at the same time.
    private static readonly string Root = Path.Combine(Checkout.Root, "artifacts", "cli-tests");
    private static readonly string Feed = Path.Combine(Root, "feed");
    private static readonly string Packages = Path.Combine(Root, "packages");

    public PackageTests() =>
        Files.Write("nuget.config", $"""<configuration><packageSources><add key="civet" value="{SecurityElement.Escape(Feed)}" /></packageSources></configuration>""");

    [ClassInitialize]
    public static void Pack(TestContext context)
    {
        string[] stale = [Feed, Path.Combine(Packages, "civet.core"), Path.Combine(Packages, "civet.cli")];
        foreach (var folder in stale.Where(Directory.Exists))
            Directory.Delete(folder, recursive: true);
        foreach (var project in new[] { "src/Civet.Core", "src/Civet.Cli" })
        {
            new Command(Checkout.Root, "dotnet", "pack", project, "-o", Feed, "--artifacts-path", Path.Combine(Root, "build"),
                $"-p:PackageVersion={Version}", "-p:RunAnalyzers=false", "-nodeReuse:false").Run().Succeeded();
        }
    }

    [TestMethod]
    public void ToolInstallsCompilesAndVerifies()
    {
        Dotnet("tool", "install", "Civet.Cli", "--version", Version, "--tool-path", "tools");
        var civet = Files[OperatingSystem.IsWindows() ? "tools/civet.exe" : "tools/civet"];
        Files.Write("app/civetconfig.yaml", "parseOptions: { objectIs: true }");
        Files.Write("app/a.civet", "same := comptime(6 * 7) is 42");

        new Command(Files.Root, civet, "-c", "app", "-o", "out/.js", "--js", "--comptime").Run().Succeeded();
        Assert.Contains("Object.is", Files.Read("out/a.js"));
        Assert.DoesNotContain("6 * 7", Files.Read("out/a.js"));

        var piped = new Command(Files.Root, civet) { Input = [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes("cat := '🐈'")] };
        Assert.Contains("const cat = '🐈'", piped.Run().Succeeded());

        // The project has no TypeScript, so the tool installs its own; on Linux, in the folder named here.
        Checkout.InstallReferenceIn(Files);
        var verify = new Command(Files.Root, civet, "verify", "app") { Variables = { ["XDG_DATA_HOME"] = Files["data"] } };
        Assert.AreEqual("1 agree, 0 disagree, 0 not compared\n", verify.Run().Succeeded());
        Assert.AreEqual("", verify.Run().Errors);

        // With a JSON config and no comptime block, the heavy libraries are never loaded.
        foreach (var library in new[] { "Jint.dll", "Acornima.dll", "YamlDotNet.dll" })
            File.Delete(Directory.GetFiles(Files["tools"], library, SearchOption.AllDirectories).Single());
        Files.Write("civetconfig.json", """{ "parseOptions": { "objectIs": true } }""");
        Assert.Contains("Object.is", new Command(Files.Root, civet, "-c", "-e", "a is b", "--comptime").Run().Succeeded());
    }

    [TestMethod]
    public void LibraryRunsTheExampleOfItsOwnReadme()
    {
        using var package = ZipFile.OpenRead(Path.Combine(Feed, $"Civet.Core.{Version}.nupkg"));
        using var readme = new StreamReader(package.GetEntry("library.md")!.Open());
        Files.Write("app/Program.cs", readme.ReadToEnd().Split("```csharp")[1].Split("```")[0]);
        Files.Write("app/app.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><NuGetAudit>false</NuGetAudit></PropertyGroup>
              <ItemGroup><PackageReference Include="Civet.Core" Version="{Version}" /></ItemGroup>
            </Project>
            """);

        Assert.Contains("const same = (a: number, b: number) =>", Dotnet("run", "--project", "app"));
        Assert.AreEqual(
            "lib/net8.0/Civet.Core.dll lib/net8.0/Civet.Core.xml lib/netstandard2.0/Civet.Core.dll lib/netstandard2.0/Civet.Core.xml",
            string.Join(' ', package.Entries.Select(entry => entry.FullName).Where(name => name.StartsWith("lib/", StringComparison.Ordinal)).Order(StringComparer.Ordinal)));
    }

    private string Dotnet(params string[] arguments) =>
        new Command(Files.Root, "dotnet", arguments) { Variables = { ["NUGET_PACKAGES"] = Packages, ["MSBUILDDISABLENODEREUSE"] = "1" } }.Run().Succeeded();
}
