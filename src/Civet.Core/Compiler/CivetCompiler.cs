using System.Runtime.ExceptionServices;
using Civet.Core.Lowering;
using Civet.Core.Parsing;
using Civet.Core.Printing;
using Civet.Core.Syntax;

namespace Civet.Core;

/// <summary>Compiles Civet source text. Safe to call from several threads at once.</summary>
public static class CivetCompiler
{
    /// <summary>The longest source that is compiled, in UTF-16 units.</summary>
    internal const int MaxLength = 32 * 1024 * 1024;

    /// <summary>Enough for the deepest nesting that the parser allows. Only the part in use is ever committed.</summary>
    private const int RoomyStackSize = 128 * 1024 * 1024;

    /// <summary>The version of <c>@danielx/civet</c> whose meaning this compiler matches.</summary>
    public static string ReferenceVersion => "0.11.17";

    /// <summary>Compiles one file. Bad source gives diagnostics, never an exception.</summary>
    /// <exception cref="OperationCanceledException"><see cref="CompileOptions.CancellationToken"/> was cancelled.</exception>
    public static CompileResult Compile(string source, CompileOptions? options = null)
    {
        options ??= new CompileOptions();
        var text = new SourceText(source ?? throw new ArgumentNullException(nameof(source)), options.FileName);
        if (source.Length > MaxLength)
            return Failure(text, 0, CompilerCodes.TooLarge, $"The file has more than {MaxLength / (1024 * 1024)} million characters. Split it into modules.");
        return TryCompile(text, options) ?? CompileOnRoomyStack(text, options);
    }

    /// <summary>Returns null if the caller's stack is too small for the file.</summary>
    private static CompileResult? TryCompile(SourceText source, CompileOptions options)
    {
        try
        {
            return Run(new Compilation(source, options));
        }
        catch (InsufficientExecutionStackException)
        {
            return null;
        }
        catch (NestingTooDeepException exception)
        {
            return TooDeep(source, exception.Position);
        }
        catch (Exception exception) when (exception is not (OperationCanceledException or OutOfMemoryException))
        {
            // A fault of ours must name the file, and must not take the host down with it.
            return Failure(source, 0, CompilerCodes.InternalError, $"The compiler failed on this file, which is a bug in Civet.Core ({exception.GetType().Name}: {exception.Message}). Please report it.");
        }
    }

    private static CompileResult CompileOnRoomyStack(SourceText source, CompileOptions options)
    {
        CompileResult? result = null;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(
            () =>
            {
                try
                {
                    result = TryCompile(source, options);
                }
                catch (Exception exception)
                {
                    failure = ExceptionDispatchInfo.Capture(exception);
                }
            },
            RoomyStackSize);
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result ?? TooDeep(source, 0);
    }

    private static CompileResult Run(Compilation compilation)
    {
        var parser = new Parser(compilation);
        var directives = parser.ParsePrologue();
        var program = parser.ParseProgram();
        if (compilation.Language.Strict)
            directives.Add(Make.String("use strict"));
        if (!compilation.HasErrors)
            Lowerer.Lower(compilation, program);
        using var output = compilation.HasErrors ? null : Printer.Print(compilation, directives, program);

        List<Diagnostic> diagnostics = [.. compilation.Diagnostics
            .GroupBy(diagnostic => (diagnostic.Code, diagnostic.Line, diagnostic.Column), (_, same) => same.First())
            .OrderByDescending(diagnostic => diagnostic.Severity)
            .ThenBy(diagnostic => (diagnostic.Line, diagnostic.Column))];
        if (output is null || compilation.HasErrors)
            return new CompileResult(null, null, diagnostics);
        var code = output.ToString();
        var map = compilation.Options.SourceMap ? SourceMapWriter.Write(compilation.Source, code, output.Marks.Items) : null;
        return new CompileResult(code, map, diagnostics) { ContainsJsx = compilation.ContainsJsx, Imports = compilation.Imports };
    }

    private static CompileResult TooDeep(SourceText source, int position) =>
        Failure(source, position, CompilerCodes.TooDeep, "The code is nested too deeply. Move some of it into variables or functions.");

    private static CompileResult Failure(SourceText source, int position, string code, string message) =>
        new(null, null, [source.Describe(DiagnosticSeverity.Error, code, message, position, position)]);
}
