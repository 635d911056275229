using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary><c>return :name</c> looks like a typed <c>return.value</c>, and so parses as a call of that variable.</summary>
internal static class SymbolReturns
{
    public const string Fault = "reads 'return :name' as a call of 'return.value'";

    public static bool IsCall(SourceText source, Call call) =>
        call is { Target: ReturnValue word, IsImplicit: true } && word.End - word.Start == "return".Length && source.Text[call.Arguments[0].Start] == ':';

    /// <summary>
    /// Makes such calls return after all where the reference has no variable for them, outside functions, or where its output is invalid,
    /// at the end of a function of one line.
    /// </summary>
    public static void Restore(Compilation compilation, Block block, Function? owner)
    {
        for (var i = 0; i < block.Statements.Count; i++)
        {
            if (block.Statements[i] is not Call call || !IsCall(compilation.Source, call) || (owner is not null && !EndsOneLine(compilation.Source, owner, call)))
                continue;
            if (owner is not null)
                compilation.WarnOfReferenceFault(call, Fault);
            block.Statements[i] = new KeywordStatement("return", call.Arguments is [var only] ? only : new Sequence(call.Arguments)).At(call);
        }
    }

    private static bool EndsOneLine(SourceText source, Function function, Call call) =>
        function.Start >= 0 && function.End >= call.End && !source.SpansLines(function.Start, call.Start)
        && source.Text.AsSpan(call.End, function.End - call.End).Trim() is [] or ['}'];
}
