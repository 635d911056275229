using System.Security;
using Civet.Benchmarks.Support;

namespace Civet.Benchmarks.Measures;

/// <summary>The SDK as users get it, packed from this checkout into a feed and a package cache of the run's own.</summary>
internal sealed record PackedSdk(string Reference, IReadOnlyDictionary<string, string> Variables)
{
    private const string Version = "0.0.1-benchmark";

    public static PackedSdk Create(Scratch scratch)
    {
        new TimedCommand(Scratch.Checkout, "dotnet", "pack", "src/Civet.Sdk", "-c", "Release", "-o", scratch["feed"], $"-p:PackageVersion={Version}", "-nodeReuse:false").Run();
        scratch.Write("nuget.config", $"""<configuration><packageSources><add key="civet" value="{SecurityElement.Escape(scratch["feed"])}" /></packageSources></configuration>""");
        return new($"Civet.Sdk/{Version}", new Dictionary<string, string>
        {
            ["NUGET_PACKAGES"] = scratch["packages"],
            ["DOTNET_CLI_UI_LANGUAGE"] = "en",
            ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0",
            ["MSBUILDDISABLENODEREUSE"] = "1",
        });
    }
}
