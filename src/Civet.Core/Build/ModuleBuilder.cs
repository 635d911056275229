using System.Text;
using Civet.Core.Engines;
using Civet.Core.Tools;

namespace Civet.Core.Build;

/// <summary>Takes one module from its source to its files in the output tree. Safe from any thread.</summary>
internal sealed class ModuleBuilder(BuildContext context, ICompilerEngine engine)
{
    /// <summary>Compiles and writes the TypeScript on the calling thread. The task ends when the JavaScript is written too.</summary>
    /// <returns>Null if the module has errors, which are in the log.</returns>
    public PendingModule? Start(ModuleInput input)
    {
        var module = input.Module;
        var diagnostics = new List<Diagnostic>();
        if (Generate(input, js: false, diagnostics) is not { } typeScript)
        {
            context.Log.AddRange(diagnostics);
            return null;
        }

        var path = OutputTree.TypeScriptPath(module, typeScript.HasJsx);
        var map = typeScript.Map.ToJson(Paths.Name(path), module.MapSource, input.Text);
        var imports = typeScript.Imports.Select(import => new BuiltImport(import, Rewrite(module, import), IsLoaded: false));
        var built = new BuiltModule(module, input.Hash, [.. imports], [.. diagnostics], Write(path, typeScript.Text, map));
        return new(built, FinishAsync(input, built, typeScript, diagnostics));
    }

    private static string WithMapComment(string code, string url) => $"{code}{(code is [.., '\n'] ? "" : "\n")}//# sourceMappingURL={url}\n";

    private static bool Loads(string javaScript, string specifier) =>
        // esbuild escapes all but plain ASCII, so any other specifier is taken to be there.
        specifier.Any(c => c is > '~' or '\\' or '"' or '\'') || "\"'`".Any(quote => javaScript.Contains(quote + specifier + quote));

    private string Rewrite(Module module, ModuleReference import) => context.Imports.Resolve(module, import.Specifier).Specifier;

    private GeneratedCode? Generate(ModuleInput input, bool js, List<Diagnostic> diagnostics)
    {
        var module = input.Module;
        if (module.IsTypeScript)
            return TypeScriptImportRewriter.Rewrite(input.Text, Paths.HasExtension(module.FullPath, ".tsx"), import => Rewrite(module, import));

        var result = engine.Compile(module.FullPath, input.Text, new()
        {
            FileName = module.ProjectPath,
            Js = js,
            // The TypeScript always has a map: it is how other tools' errors find their way back to the source.
            SourceMap = true,
            ParseOptions = input.ParseOptions,
            RewriteImport = import => Rewrite(module, import),
            CancellationToken = context.CancellationToken,
        });
        diagnostics.AddRange(result.Diagnostics.Select(found => found.File == module.ProjectPath
            ? new(found.Severity, found.Code, found.Message, module.FullPath, found.Line, found.Column, found.EndLine, found.EndColumn)
            : found));
        return result.Success ? new(result.Code, SourceMap.Parse(result.SourceMap!), result.ContainsJsx, result.Imports) : null;
    }

    private async Task<BuiltModule?> FinishAsync(ModuleInput input, BuiltModule built, GeneratedCode typeScript, List<Diagnostic> diagnostics)
    {
        var module = input.Module;
        var settings = context.Settings;
        if (settings.Transpiler == Transpiler.None || settings.Part == BuildPart.Types || module.IsDeclaration)
        {
            context.Log.AddRange(diagnostics);
            return built;
        }

        var javaScript = settings.Transpiler == Transpiler.Civet
            ? GenerateJavaScript(input, typeScript, diagnostics)
            : await TranspileAsync(module, typeScript, diagnostics).ConfigureAwait(false);
        context.Log.AddRange(diagnostics);
        if (javaScript is not var (code, sourceMap))
            return null;

        var path = OutputTree.JavaScriptPath(module);
        var map = settings.SourceMap ? sourceMap?.ToJson(Paths.Name(path), module.MapSource, input.Text) : null;
        return built with
        {
            Imports = [.. built.Imports.Select(import => import with { IsLoaded = !import.Reference.IsTypeOnly && Loads(code, import.Emitted) })],
            Warnings = diagnostics,
            Outputs = [.. built.Outputs, .. Write(path, code, map)],
        };
    }

    private (string, SourceMap?)? GenerateJavaScript(ModuleInput input, GeneratedCode typeScript, List<Diagnostic> diagnostics)
    {
        if (input.Module.IsTypeScript || typeScript.HasJsx)
        {
            diagnostics.Add(BuildDiagnostics.NeedsEsbuild(input.Module, input.Module.IsTypeScript ? "TypeScript" : "JSX"));
            return null;
        }
        return Generate(input, js: true, diagnostics) is { } code ? (code.Text, code.Map) : null;
    }

    private async Task<(string, SourceMap?)?> TranspileAsync(Module module, GeneratedCode typeScript, List<Diagnostic> diagnostics)
    {
        if (context.Settings.Esbuild is null)
        {
            diagnostics.Add(BuildDiagnostics.NoEsbuild());
            return null;
        }

        // Given a map in its input, esbuild maps its output through to our source. It has no use for the source's text.
        var text = context.Settings.SourceMap
            ? WithMapComment(typeScript.Text, typeScript.Map.ToDataUrl("", module.MapSource, ""))
            : typeScript.Text;
        EsbuildTransform result;
        try
        {
            string[] flags = [.. context.Inputs.EsbuildFlags, typeScript.HasJsx ? "--loader=tsx" : "--loader=ts", $"--sourcefile={module.ProjectPath}"];
            result = await context.GetEsbuild().TransformAsync(text, flags).ConfigureAwait(false);
        }
        catch (ToolException exception)
        {
            diagnostics.Add(BuildDiagnostics.EsbuildFailed(exception));
            return null;
        }

        foreach (var message in result.Messages)
        {
            var (line, column) = message.File == module.ProjectPath ? typeScript.Map.FindOriginal(message.Line, message.Column) : default;
            if (message.File == module.ProjectPath)
                diagnostics.Add(BuildDiagnostics.FromEsbuild(message.Severity, message.Text, module.FullPath, line, column));
            else if (message.Severity == DiagnosticSeverity.Error)
                // The only other text that esbuild sees is the tsconfig, whose warnings are TypeScript's to give.
                diagnostics.Add(BuildDiagnostics.FromEsbuild(message.Severity, message.Text, message.File is null ? null : context.Settings.TsConfigFile));
        }
        return result.Code is null ? null : (result.Code, result.SourceMap is null ? null : SourceMap.Parse(result.SourceMap));
    }

    private OutputFile[] Write(string path, string code, byte[]? map)
    {
        if (map is null)
            return [context.Outputs.Write(path, Encoding.UTF8.GetBytes(code))];

        // The map goes first, so that a page that reloads for the new code finds the map that belongs to it.
        var mapFile = context.Outputs.Write(path + ".map", map);
        return [context.Outputs.Write(path, Encoding.UTF8.GetBytes(WithMapComment(code, Paths.ToUrl(Paths.Name(mapFile.Path))))), mapFile];
    }
}

/// <summary>A module whose TypeScript is written and whose JavaScript may still be on its way. A null result means errors.</summary>
internal sealed record PendingModule(BuiltModule TypeScript, Task<BuiltModule?> Complete);
