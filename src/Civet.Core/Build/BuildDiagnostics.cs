namespace Civet.Core.Build;

/// <summary>Every diagnostic of the project build: CVT20xx for the project, CVT21xx for imports, CVT22xx for JavaScript output.</summary>
internal static class BuildDiagnostics
{
    public static Diagnostic InvalidSetting(string name, string? value, string reason, string? file = null) =>
        Error("CVT2001", $"{name} is '{value}'. {reason}", file);

    public static Diagnostic SameOutput(Module first, Module second, string firstPath, string secondPath) =>
        Error("CVT2002", $"'{firstPath}' and '{secondPath}' would both be served at '/{first.WebPath}'. Rename or move one of them.", second.FullPath);

    public static Diagnostic ClashWithStaticFile(Module module, string staticFile, string webPath) =>
        Error("CVT2003", $"'{module.ProjectPath}' compiles to '/{webPath}', where '{staticFile}' is already served. Rename or remove one of them.", module.FullPath);

    public static Diagnostic Unwritable(Exception cause) =>
        Error("CVT2004", $"An output cannot be written. {cause.Message}", null);

    public static Diagnostic ForeignFileInOutDirectory(string file) =>
        Error("CVT2005", "This file is in the way of an output, and the build did not write it. Move or delete it, or choose another CivetOutDir.", file);

    public static Diagnostic ImportNotFound(Module module, ModuleReference import, string? nearest) =>
        Error("CVT2101", $"The import '{import.Specifier}' matches no file.{(nearest is null ? "" : $" Did you mean '{nearest}'?")}", module, import);

    public static Diagnostic ImportCaseDiffers(Module module, ModuleReference import, string actual) =>
        Error("CVT2102", $"The import '{import.Specifier}' differs in letter case from the file '{actual}'. Write the name as the file has it.", module, import);

    public static Diagnostic ImportNotServed(Module module, ModuleReference import, string file) =>
        Error("CVT2103", $"The import '{import.Specifier}' names '{file}', which the browser cannot load because the project does not serve it. " + Path.GetExtension(file) switch
        {
            ".civet" => "Add it to the Civet items.",
            ".ts" or ".tsx" => "Move it to CivetSourceDir or add it to the CivetTypeScriptSource items.",
            _ => "Move it to wwwroot, or bundle this module with a CivetBundle item.",
        }, module, import);

    public static Diagnostic PackageImport(Module module, ModuleReference import) =>
        new(DiagnosticSeverity.Warning, "CVT2104",
            $"The browser cannot load the package '{import.Specifier}' by itself. Bundle this module with a CivetBundle item or, if the page's import map provides the package, add <CivetExternal Include=\"{import.Specifier}\" /> to the project.",
            module.FullPath, import.Line, import.Column);

    public static Diagnostic NoEsbuild() =>
        Error("CVT2201", "Civet.Sdk has no esbuild for this platform. Set CivetEsbuildPath to an esbuild of your own, or set CivetTranspiler=Civet to build without it.", null);

    public static Diagnostic EsbuildFailed(Exception cause) =>
        Error("CVT2202", $"esbuild did not run. Set CivetEsbuildPath to an esbuild that works, or set CivetTranspiler=Civet to build without it. {cause.Message}", null);

    public static Diagnostic FromEsbuild(DiagnosticSeverity severity, string text, string? file, int line = 0, int column = 0) =>
        new(severity, severity == DiagnosticSeverity.Error ? "CVT2203" : "CVT2204", text, file, line, column);

    public static Diagnostic NeedsEsbuild(Module module, string what) =>
        Error("CVT2205", $"CivetTranspiler=Civet cannot turn {what} into JavaScript. Use CivetTranspiler=Esbuild.", module.FullPath);

    /// <summary>Whether a failure is the file system's, and so the user's to mend rather than a bug.</summary>
    public static bool IsFileError(Exception exception) => exception is IOException or UnauthorizedAccessException;

    private static Diagnostic Error(string code, string message, string? file) => new(DiagnosticSeverity.Error, code, message, file);

    private static Diagnostic Error(string code, string message, Module module, ModuleReference import) =>
        new(DiagnosticSeverity.Error, code, message, module.FullPath, import.Line, import.Column);
}
