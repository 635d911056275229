using Jint;

namespace Civet.Core.Tests.Compiler;

/// <summary>Compiles source that must be free of diagnostics, and runs it.</summary>
internal static class Compiled
{
    public static CompileResult Result(string source, CompileOptions? options = null)
    {
        var result = CivetCompiler.Compile(source, options);
        Assert.IsEmpty(result.Diagnostics, string.Join('\n', result.Diagnostics));
        return result;
    }

    /// <summary>The value of the program's last statement, as JSON.</summary>
    public static string Value(string source)
    {
        var code = Result(source, new() { Js = true }).Code;
        using var engine = new Engine(options => options.Strict().MaxStatements(100_000));
        engine.SetValue("lastValue", engine.Evaluate(code));
        return engine.Evaluate("String(JSON.stringify(lastValue))").AsString();
    }
}
