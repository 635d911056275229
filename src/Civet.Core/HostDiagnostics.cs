namespace Civet.Core;

/// <summary>The CVT3xxx diagnostics: what goes wrong around the compiler, in files, configs, scripts, engines and the command line.</summary>
internal static class HostDiagnostics
{
    public const string ComptimeFailed = "CVT3201";
    public const string ComptimeNeedsNode = "CVT3202";
    public const string ComptimeNotSerializable = "CVT3203";
    public const string WorkerFailedCode = "CVT3305";

    public static Diagnostic InvalidEncoding(string? file, int line, int column, string encoding, byte value) =>
        Error("CVT3001", $"The byte 0x{value:X2} is not valid {encoding} here. Save the file as UTF-8; in Visual Studio, use File > Save As > Save with Encoding.", file, line, column);

    public static Diagnostic UnreadableFile(string file, string reason) =>
        Error("CVT3002", $"The file cannot be read: {reason}", file);

    public static Diagnostic MissingConfig(string file) =>
        Error("CVT3101", "This config file was asked for, but does not exist.", file);

    public static Diagnostic MalformedConfig(string file, int line, int column, string format, string reason) =>
        Error("CVT3102", $"The config is not valid {format}: {reason}", file, line, column);

    public static Diagnostic ConfigScriptFailed(string file, int line, int column, string reason) =>
        Error("CVT3103", $"The config failed to run: {reason}", file, line, column);

    public static Diagnostic InvalidSetting(string? file, int line, int column, string reason) =>
        Error("CVT3104", reason, file, line, column);

    public static Diagnostic UnknownOption(string? file, int line, int column, string name, string? suggestion) =>
        Warning("CVT3105", $"'{name}' is not an option and has no effect.{(suggestion is null ? "" : $" Did you mean '{suggestion}'?")}", file, line, column);

    public static Diagnostic ComptimeIsNotAnOption(string? file, int line, int column) =>
        Warning("CVT3106", "A config or parse option cannot turn on 'comptime', because it runs code. Set CivetComptime=true in the project, or pass --comptime.", file, line, column);

    public static Diagnostic ReferenceNotInstalled(string folder) =>
        Error("CVT3301", $"The Node engine needs @danielx/civet, which is not installed in or above '{folder}'. Run 'npm install --save-dev @danielx/civet@{CivetCompiler.ReferenceVersion}' there.", null);

    public static Diagnostic ReferenceTooOld(string manifest, string version, string minimum) =>
        Error("CVT3302", $"The Node engine needs @danielx/civet {minimum} or later, but this is {version}. Run 'npm install --save-dev @danielx/civet@{CivetCompiler.ReferenceVersion}'.", manifest);

    public static Diagnostic NodeUnusable(string node, string problem, string minimum) =>
        Error("CVT3303", $"The Node engine needs Node.js {minimum} or later, but '{node}' {problem}. Install Node.js and put it on PATH, or use the managed engine, which needs none.", null);

    public static Diagnostic ReferenceVersionDiffers(string manifest, string version) =>
        Warning("CVT3304", $"The project has installed Civet {version}, but this compiler matches {CivetCompiler.ReferenceVersion}, so the editor and the build may disagree. Install that version, or set CivetEngine=Node to build with yours.", manifest);

    public static Diagnostic WorkerFailed(string? file, string problem) =>
        Error(WorkerFailedCode, $"The Node worker compiling this file {problem}", file);

    public static Diagnostic ReferenceError(string? file, int line, int column, string message) =>
        Error("CVT3306", message, file, line, column);

    public static Diagnostic CommandFailed(string reason) => Error("CVT3401", reason, null);

    public static Diagnostic NoSources() => CommandFailed("There are no .civet files here. Folders named bin, obj or node_modules, or with a leading dot, are not searched.");

    public static Diagnostic OutputClash(string output, string reason) => Error("CVT3402", reason, output);

    public static Diagnostic EnginesDisagree(string file, int line, int column, string how) =>
        Error("CVT3403", $"The compilers disagree: {how}", file, line, column);

    public static Diagnostic NotComparable(string file) =>
        Warning("CVT3404", "The reference's output for this file is not valid TypeScript, so there is nothing to compare with.", file);

    private static Diagnostic Error(string code, string message, string? file, int line = 0, int column = 0) =>
        new(DiagnosticSeverity.Error, code, message, file, line, column);

    private static Diagnostic Warning(string code, string message, string? file, int line = 0, int column = 0) =>
        new(DiagnosticSeverity.Warning, code, message, file, line, column);
}
