using Civet.Core.Build;
using Civet.Core.Configuration;
using Civet.Core.Engines;
using Civet.Core.Text;

namespace Civet.Cli.Verify;

/// <summary>Compiles each source with both engines and reports those on which they disagree. It writes no output.</summary>
internal sealed class VerifyCommand(Request request, Terminal terminal)
{
    private enum Verdict { Agree, Disagree, NotCompared }

    /// <summary>Says whether every source was read and none disagreed.</summary>
    public bool Run(CancellationToken cancellationToken)
    {
        var sources = request.FindSources();
        if (sources.Count == 0)
            return terminal.Report([HostDiagnostics.NoSources()]);

        var nodeSettings = request.Engine with { Kind = EngineKind.Node };
        using var ours = request.Engine.CreateEngine();
        using var reference = nodeSettings.CreateEngine();
        if (!terminal.Report(reference.Prepare()))
            return false;
        terminal.Report(ours.Prepare());

        using var comparer = new ProgramComparer(nodeSettings, TypeScriptPackage.Locate(nodeSettings.ProjectDirectory, terminal));
        var configured = request.Configure(sources, terminal, cancellationToken);
        var results = Request.InParallel(configured, configured.Select(item => item.Config), item => Verify(item.Source, item.Config));

        var succeeded = configured.Count == sources.Count;
        foreach (var (item, result) in configured.Zip(results))
            succeeded &= terminal.Report(result.Finding is null ? [] : [result.Finding], item.Source);

        var (agree, disagree) = (results.Count(result => result.Verdict == Verdict.Agree), results.Count(result => result.Verdict == Verdict.Disagree));
        terminal.Output.WriteLine($"{agree} agree, {disagree} disagree, {sources.Count - agree - disagree} not compared");
        return succeeded;

        (Verdict Verdict, Diagnostic? Finding) Verify(Source source, ResolvedConfig config)
        {
            var (text, error) = source.Read();
            CompileResult CompileWith(ICompilerEngine engine) => engine.Compile(source.Path, text, new()
            {
                FileName = source.Path,
                Js = request.Js || config.Js,
                SourceMap = true,
                ParseOptions = config.ParseOptions,
                CancellationToken = cancellationToken,
            });
            return error is null ? Compare(source.Path, CompileWith(reference), CompileWith(ours), comparer, cancellationToken) : (Verdict.NotCompared, error);
        }
    }

    private static (Verdict, Diagnostic?) Compare(string file, CompileResult expected, CompileResult actual, ProgramComparer comparer, CancellationToken cancellationToken)
    {
        (Verdict, Diagnostic) Disagree(int line, int column, string how) => (Verdict.Disagree, HostDiagnostics.EnginesDisagree(file, line, column, how));

        var theirError = expected.Success ? null : expected.Diagnostics[0];
        var ourError = actual.Success ? null : actual.Diagnostics[0];
        if (theirError?.Code == HostDiagnostics.WorkerFailedCode)
            return (Verdict.NotCompared, theirError);
        if (theirError is not null)
            return ourError is not null ? (Verdict.Agree, null) : Disagree(theirError.Line, theirError.Column, $"only the reference refuses this file: {theirError.Message}");

        var difference = comparer.Compare(expected.Code, actual.Code, cancellationToken);
        if (difference is { Kind: ProgramComparer.ExpectedDoesNotParse })
            return (Verdict.NotCompared, HostDiagnostics.NotComparable(file));
        if (ourError is not null)
            return Disagree(ourError.Line, ourError.Column, $"only this compiler refuses this file: {ourError.Code}: {ourError.Message}");
        if (difference is null)
            return (Verdict.Agree, null);

        var at = TextPosition.Of(actual.Code, difference.ActualAt);
        var (line, column) = SourceMap.Parse(actual.SourceMap!).FindOriginal(at.Line, at.Column);
        return Disagree(line, column, $"{difference.Kind}.\n  reference: {LineAt(expected.Code, difference.ExpectedAt)}\n  ours:      {LineAt(actual.Code, difference.ActualAt)}");
    }

    private static string LineAt(string code, int offset)
    {
        var start = Math.Max(offset - 60, code.AsSpan(0, offset).LastIndexOf('\n') + 1);
        return string.Concat(code.Skip(start).Take(160).TakeWhile(letter => letter != '\n')).Trim();
    }
}
