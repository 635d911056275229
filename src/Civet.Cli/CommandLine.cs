using System.CommandLine;
using System.Reflection;
using Civet.Cli.Compile;
using Civet.Cli.Verify;
using Civet.Core.Configuration;
using Civet.Core.Engines;
using Civet.Core.Text;

namespace Civet.Cli;

/// <summary>The tool's options, which are the reference CLI's, and what each combination of them means.</summary>
internal sealed class CommandLine(Terminal terminal)
{
    private const string UseTheReference = "The reference CLI does: npx @danielx/civet.";

    private readonly Argument<string[]> _inputs = new("input") { Description = "Files, folders, or - for standard input, which is also the default" };
    private readonly Argument<string[]> _verified = new("input") { Description = "Folders or files", Arity = ArgumentArity.OneOrMore };
    private readonly Option<bool> _compile = new("--compile", "-c") { Description = "Compile the inputs: a.civet to a.civet.tsx, unless -o says otherwise" };
    private readonly Option<string> _output = new("--output", "-o") { Description = "Write to .ext, dir, dir/.ext, file.ext, or - for standard output", HelpName = "where" };
    private readonly Option<bool> _watch = new("--watch", "-w") { Description = "Compile again whenever an input or a config changes; implies -c" };
    private readonly Option<string> _eval = new("--eval", "-e") { Description = "With -c, compile this text", HelpName = "code" };
    private readonly Option<bool> _inlineMap = new("--inline-map") { Description = "End each output with its source map" };
    private readonly Option<bool> _version = new("--version", "-v") { Description = "Show the version, and the version of Civet that it matches" };
    private readonly Option<bool> _js = new("--js") { Description = "Emit JavaScript instead of TypeScript", Recursive = true };
    private readonly Option<string[]> _directives = new("--civet") { Description = "Language options, as in a \"civet …\" directive", HelpName = "options", Recursive = true };
    private readonly Option<string> _config = new("--config") { Description = "Use this config instead of searching from each source", HelpName = "file", Recursive = true };
    private readonly Option<bool> _noConfig = new("--no-config") { Description = "Use no config file", Recursive = true };
    private readonly Option<bool> _comptime = new("--comptime") { Description = "Run comptime blocks while compiling", Recursive = true };

    public async Task<int> RunAsync(string[] arguments, CancellationToken cancellationToken)
    {
        var verify = new Command("verify", "Compile with both this compiler and the project's @danielx/civet, and report where they disagree") { _verified };
        var root = new Command("civet", "Compiles Civet to TypeScript or JavaScript. It does not run programs and has no REPL.")
        {
            _inputs, _compile, _output, _watch, _eval, _js, _inlineMap, _directives, _config, _noConfig, _comptime, _version, verify,
            new System.CommandLine.Help.HelpOption(),
            // Debugs the reference's parser, and never changes the output.
            new Option<bool>("--no-cache") { Hidden = true },
        };
        root.SetAction((parsed, stop) => Run(() => RunCompile(parsed, stop)));
        verify.SetAction((parsed, stop) => Run(() => new VerifyCommand(ReadRequest(parsed, parsed.GetRequiredValue(_verified)), terminal).Run(stop)));

        // Civet code may start with @, which would otherwise name a response file.
        return await root.Parse(arguments, new() { ResponseFileTokenReplacer = null })
            .InvokeAsync(new() { Output = terminal.Output, Error = terminal.Errors }, cancellationToken);
    }

    private Task<int> Run(Func<bool> command) => Task.Run(() =>
    {
        try
        {
            return command() ? 0 : 1;
        }
        catch (Exception exception) when (exception is UsageException or IOException or UnauthorizedAccessException)
        {
            terminal.Report([HostDiagnostics.CommandFailed(exception.Message)]);
            return 1;
        }
        catch (OperationCanceledException)
        {
            return 130;
        }
    });

    private bool RunCompile(ParseResult parsed, CancellationToken stop)
    {
        if (parsed.GetValue(_version))
        {
            var version = typeof(CommandLine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
            terminal.Output.WriteLine($"{version.Split('+')[0]} (matches Civet {CivetCompiler.ReferenceVersion})");
            return true;
        }

        var (inputs, code, watch) = (parsed.GetValue(_inputs) ?? [], parsed.GetValue(_eval), parsed.GetValue(_watch));
        var request = ReadRequest(parsed, inputs is [] && code is null ? ["-"] : inputs, code);
        if (!parsed.GetValue(_compile) && !watch && (code is not null || inputs.Any(input => input != "-")))
            throw new UsageException($"This tool only compiles: add -c. It does not run programs. {UseTheReference}");
        if (watch && (inputs is [] || inputs.Contains("-") || code is not null))
            throw new UsageException("--watch takes files or folders.");

        var output = OutputTarget.Parse(parsed.GetValue(_output), terminal);
        using var command = new CompileCommand(request, output, parsed.GetValue(_inlineMap), terminal);
        return watch ? new Watcher(request, command, terminal).Run(stop) : command.Run(request.FindSources(), stop);
    }

    private Request ReadRequest(ParseResult parsed, string[] inputs, string? code = null)
    {
        if (inputs.FirstOrDefault(input => input is "" or ['-', _, ..]) is { } unknown)
        {
            throw new UsageException(unknown is "--ast" or "--typecheck" or "--emit-declaration" or "--max-errors" or "--tsbuildinfo" or "--trace"
                ? $"This tool only compiles, and does not have {unknown}. {UseTheReference}"
                : $"'{unknown}' is not an option. See civet --help.");
        }

        var given = new List<Source>();
        if (code is not null)
            given.Add(new(terminal.FullPath("eval"), Given: new(code, null)));
        if (inputs.Contains("-"))
            given.Add(new(terminal.FullPath("stdin"), Given: ReadStandardInput()));

        var paths = inputs.Where(input => input != "-").Select(terminal.FullPath).ToList();
        var config = new ConfigSettings
        {
            ConfigFile = parsed.GetValue(_noConfig) ? ConfigSettings.NoConfig : parsed.GetValue(_config) is { } file ? terminal.FullPath(file) : null,
            ParseOptions = string.Join(' ', parsed.GetValue(_directives) ?? []),
        };
        var project = paths.Select(path => Directory.Exists(path) ? path : Path.GetDirectoryName(path)).FirstOrDefault(Directory.Exists) ?? terminal.Folder;
        var engine = new EngineSettings(EngineKind.Managed, project) { Comptime = parsed.GetValue(_comptime) };
        return new(() => [.. given, .. paths.SelectMany(Source.Find).DistinctBy(source => source.Path)], config, parsed.GetValue(_js), engine);
    }

    private DecodedSource ReadStandardInput()
    {
        using var bytes = new MemoryStream();
        (terminal.Input ?? throw new UsageException($"Name files to compile with -c, or pipe code in; see civet --help. This tool has no REPL. {UseTheReference}")).CopyTo(bytes);
        return SourceDecoder.Decode(bytes.ToArray(), "stdin");
    }
}
