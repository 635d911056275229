using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The <see cref="Traps"/> in which an object without braces is not what its lines look like.</summary>
internal static class ObjectLayouts
{
    [MethodImpl(Jit.Hot)]
    public static void Check(Compilation compilation, Node node)
    {
        if (node is ObjectLiteral { TakesPostfixOfLine: true })
            Warn(compilation, node, "The condition or loop applies to this property's value alone, because the next line starts with a key.");
        if (node is not Call { Arguments: var arguments })
            return;
        if (node is Call { IsImplicit: true, Target: Call { IsImplicit: true, Arguments: [.., ObjectLiteral last] } above } && compilation.Source.Text[above.End - 1] == ',')
            Warn(compilation, last, "This object ends the arguments, so what follows its comma is passed to the call's result.");
        for (var i = 1; i < arguments.Count; i++)
        {
            if (LookLikeOneObject(compilation.Source, arguments[i - 1], arguments[i]))
                Warn(compilation, arguments[i - 1], "This line is an object of its own, apart from the lines below, because it follows a comma.");
        }
    }

    private static bool LookLikeOneObject(SourceText source, Node first, Node second) =>
        first is ObjectLiteral { IsImplicit: true } && second is ObjectLiteral { IsImplicit: true }
        && source.StartsLine(first.Start) && source.StartsLine(second.Start)
        && source.IndentationOfLine(first.Start) == source.IndentationOfLine(second.Start)
        && source.Text.AsSpan(first.End, second.Start - first.End).IndexOf(',') < 0;

    private static void Warn(Compilation compilation, Node literal, string reading) =>
        compilation.Warn(literal.Start, literal.End, CompilerCodes.MisleadingObjectLayout, $"{reading} Put the object in braces.");
}
