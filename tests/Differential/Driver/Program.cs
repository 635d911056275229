// Answers each line of input, "ts" or "js" and then a source as base64 of UTF-16, with one line of JSON.
using System.Runtime.InteropServices;
using System.Text.Json;
using Civet.Core;

while (Console.ReadLine()?.Split(' ') is [var mode, var encoded])
    Console.WriteLine(JsonSerializer.Serialize(Answer(new string(MemoryMarshal.Cast<byte, char>(Convert.FromBase64String(encoded).AsSpan())), mode == "js")));

static object Answer(string source, bool js)
{
    try
    {
        var result = CivetCompiler.Compile(source, new CompileOptions { FileName = "case.civet", Js = js, SourceMap = true });
        if (result.Success)
            return new { code = result.Code };
        var error = result.Diagnostics[0];
        return new { error = $"{error.Code} {error.Line}:{error.Column} {error.Message}" };
    }
    catch (Exception exception)
    {
        return new { failure = exception.ToString() };
    }
}
