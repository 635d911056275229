namespace Civet.Core.Build;

/// <summary>Reports the imports that would fail in the browser. It needs no source, so it also covers the files that are up to date.</summary>
internal sealed class ImportCheck : IBuildStep
{
    public async Task RunAsync(BuildContext context, BuildProgress progress)
    {
        var standalone = (await progress.Published.ConfigureAwait(false)).Standalone;
        foreach (var built in await progress.Complete.ConfigureAwait(false))
        {
            foreach (var import in built.Imports)
            {
                if (Check(context, built.Module, import, standalone.Contains(built.Module)) is { } diagnostic)
                    context.Log.Add(diagnostic);
            }
        }
    }

    private static Diagnostic? Check(BuildContext context, Module module, BuiltImport import, bool isStandalone)
    {
        var reference = import.Reference;
        var target = context.Imports.Resolve(module, reference.Specifier);
        var isLoadedByBrowser = isStandalone && import.IsLoaded && context.Settings.IsServed;
        return target.Kind switch
        {
            ImportKind.Missing => BuildDiagnostics.ImportNotFound(module, reference, context.Imports.Suggest(module, reference.Specifier)),
            ImportKind.WrongCase => BuildDiagnostics.ImportCaseDiffers(module, reference, context.Layout.ToProjectPath(target.File!)),
            ImportKind.UnservedFile when isLoadedByBrowser => BuildDiagnostics.ImportNotServed(module, reference, context.Layout.ToProjectPath(target.File!)),
            ImportKind.Package when isLoadedByBrowser && !context.Settings.IsExternal(reference.Specifier) => BuildDiagnostics.PackageImport(module, reference),
            _ => null,
        };
    }
}
