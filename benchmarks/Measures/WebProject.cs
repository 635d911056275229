using System.Text.RegularExpressions;
using Civet.Benchmarks.Support;
using Civet.Benchmarks.Workloads;

namespace Civet.Benchmarks.Measures;

/// <summary>A minimal ASP.NET Core project in the scratch folder.</summary>
internal sealed partial class WebProject
{
    private const string Outputs = "obj/Debug/net10.0/civet";

    private readonly Scratch _scratch;
    private readonly PackedSdk _sdk;
    private readonly string _name;

    /// <param name="scratch">Where it lives.</param>
    /// <param name="sdk">The package under test.</param>
    /// <param name="name">Its folder.</param>
    /// <param name="usesCivet">False for a plain web project to compare with.</param>
    public WebProject(Scratch scratch, PackedSdk sdk, string name, bool usesCivet = true)
    {
        (_scratch, _sdk, _name) = (scratch, sdk, name);
        scratch.Write($"{name}/Program.cs", "var app = WebApplication.Create(args);\napp.MapStaticAssets();\napp.Run();\n");
        scratch.Write($"{name}/App.csproj", $"""
            <Project Sdk="{(usesCivet ? sdk.Reference : "Microsoft.NET.Sdk.Web")}">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <NuGetAudit>false</NuGetAudit>
                <NoWarn>CVT2104</NoWarn>
              </PropertyGroup>
              <Target Name="LogProcess" AfterTargets="Build" Condition="'$(MSBUILDENABLEALLPROPERTYFUNCTIONS)' == '1'">
                <Message Importance="high" Text="Built in process $([System.Environment]::ProcessId)" />
              </Target>
            </Project>
            """);
        Dotnet("restore").Run();
    }

    public void Write(Workload workload) => _scratch.Write($"{_name}/Scripts", workload);

    public void Write(WorkloadFile file) => _scratch.Write($"{_name}/Scripts/{file.Path}", file.Text);

    /// <summary>Takes another project's JavaScript and maps as ready-made static files.</summary>
    public void CopyScriptsFrom(WebProject built)
    {
        var outputs = _scratch[$"{built._name}/{Outputs}"];
        foreach (var file in Directory.GetFiles(outputs, "*", SearchOption.AllDirectories).Where(file => Path.GetExtension(file.Replace(".js.map", ".js")) == ".js"))
            _scratch.Write($"{_name}/wwwroot/{Path.GetRelativePath(outputs, file)}", File.ReadAllText(file));
    }

    /// <summary>The workload without the files that fail a build, such as those whose TypeScript esbuild refuses.</summary>
    public Workload KeepWhatBuilds(Workload workload)
    {
        while (true)
        {
            Write(workload = workload.SelfContained());
            var run = Dotnet("msbuild", "-t:CivetCompile").TryRun();
            if (run.ExitCode == 0)
                return workload;

            var rest = workload.Without([.. FailedFile().Matches(run.Output).Select(match => match.Groups[1].Value.Replace('\\', '/'))]);
            workload = rest.Files.Count < workload.Files.Count ? rest : throw new BenchmarkException($"The workload does not build.\n{run.Output}");
        }
    }

    /// <summary>Removes all but what restore wrote.</summary>
    public WebProject Clean()
    {
        _scratch.Delete($"{_name}/obj/Debug");
        _scratch.Delete($"{_name}/bin");
        return this;
    }

    /// <summary>Runs <c>dotnet build</c>: in a new MSBuild process, unless the variables say otherwise.</summary>
    public BuildRun Build(IReadOnlyDictionary<string, string>? variables = null) =>
        new((Dotnet("build") with { Variables = variables ?? _sdk.Variables }).Run());

    /// <summary>Runs Civet's compilation alone, in a new MSBuild process.</summary>
    public BuildRun Compile(int threads) => new(Dotnet("msbuild", "-t:CivetCompile", $"-p:CivetThreads={threads}").Run());

    private TimedCommand Dotnet(params string[] arguments) =>
        new(_scratch[_name], "dotnet", [.. arguments, "-tl:off", "-v:n", "-clp:PerformanceSummary"]) { Variables = _sdk.Variables };

    [GeneratedRegex(@"[/\\]probe[/\\]Scripts[/\\](.+?\.civet)[(\d,) ]*: error ")]
    private static partial Regex FailedFile();
}
