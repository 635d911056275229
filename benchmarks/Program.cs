using System.CommandLine;
using System.Diagnostics;
using System.Reflection;
using Civet.Benchmarks;
using Civet.Benchmarks.Measures;
using Civet.Benchmarks.Support;
using Civet.Benchmarks.Workloads;

var folder = new Argument<DirectoryInfo?>("folder") { Description = "Civet code to measure on (default: a generated workload)", Arity = ArgumentArity.ZeroOrOne };
var files = new Option<int>("--files") { Description = "Files in the generated workload", DefaultValueFactory = _ => 200 };
var runs = new Option<int>("--runs") { Description = "Runs of each measure, of which the median counts", DefaultValueFactory = _ => 3 };
var only = new Option<string>("--only") { Description = "One part of the benchmarks" }.AcceptOnlyFromAmong("compiler", "build", "phases");
var passesFolder = new Argument<string>("folder");
var passes = new Command(CompilerPasses.CommandName) { passesFolder };
passes.Hidden = true;
passes.SetAction(parsed => CompilerPasses.Print(parsed.GetRequiredValue(passesFolder)));
var watch = new Command(SaveToServed.CommandName, "Times a save in the sample under dotnet watch, until the new code is served.");
watch.SetAction(_ => SaveToServed.RunAsync().GetAwaiter().GetResult());

var scaling = new Command(Scaling.CommandName, "Compiles long and deep inputs at two sizes.");
scaling.SetAction(_ => Scaling.Run());

var root = new RootCommand("Measures our compiler and build beside the reference compiler and esbuild.") { folder, files, runs, only, passes, watch, scaling };
root.SetAction(parsed =>
{
    try
    {
        if (typeof(CivetCompiler).Assembly.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled == true)
            throw new BenchmarkException("A Debug build says nothing about speed. Add -c Release.");

        using var scratch = new Scratch();
        var sources = parsed.GetValue(folder) is { } given ? FolderWorkload.Read(given.FullName) : GeneratedWorkload.Create(parsed.GetValue(files));
        new Comparison(scratch, Math.Max(1, parsed.GetValue(runs)), parsed.GetValue(only)).Run(sources);
        return 0;
    }
    catch (Exception exception) when (exception is BenchmarkException or IOException)
    {
        Console.Error.WriteLine(exception.Message);
        return 1;
    }
});
return root.Parse(args).Invoke();
