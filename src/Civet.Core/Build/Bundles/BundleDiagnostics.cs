namespace Civet.Core.Build;

/// <summary>Our own diagnostics about bundles: CVT24xx. esbuild's are CVT2203 and CVT2204.</summary>
internal static class BundleDiagnostics
{
    public static Diagnostic NoEntry(string projectPath, bool exists) =>
        new(DiagnosticSeverity.Error, "CVT2401", $"The CivetBundle '{projectPath}' {(exists ? "is not one of the Civet items. Add it to them" : "does not exist. Correct the path")}.", null);

    public static Diagnostic SameUrl(string webPath, string other) =>
        new(DiagnosticSeverity.Error, "CVT2402", $"A bundle would be served at '/{webPath}', where '{other}' is. Rename one of them, or give the bundle an OutputName.", null);

    public static Diagnostic ImportInClassicScript(string entry, string specifier) =>
        new(DiagnosticSeverity.Warning, "CVT2403", $"This bundle is an iife, which cannot import '{specifier}' when it runs. Bundle it too, load it with import(), or use Format=\"esm\".", entry);
}
