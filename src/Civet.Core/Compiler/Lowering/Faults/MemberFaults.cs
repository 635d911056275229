using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The <see cref="ReferenceFaults"/> in the members of classes, and in types.</summary>
internal static class MemberFaults
{
    [MethodImpl(Jit.Hot)]
    public static string? Of(Language language, SourceText source, Node node, List<Node> ancestors) => node switch
    {
        _ when InAngleBrackets(source, node) is { Count: > 1 } items && LacksCommaAfterName(source, node, items) =>
            "reads the line below a type's name as its type argument, as no comma separates them",
        Method { IsBound: true, Function: var function } when function.IsAsync || Search.Awaits(function.Body) =>
            "writes 'async' after this method's name",
        AmbientDeclaration { Declaration: ClassExpression declared }
            when language.CoffeeClasses && declared.Members.Exists(static member => member is Field { Type: not null }) =>
            "reads the members of a declared class as CoffeeScript's",
        ClassBodyStatement { Body.Statements: [Assignment { Target: Link { Target: MemberAccess } } assignment] }
            when source.Text.AsSpan(assignment.Start) is ['@', not ':', ..] => "uses all that follows '@' as a computed key",
        _ => null,
    };

    /// <summary>The type arguments or parameters of a node, with an unbraced object as its properties.</summary>
    [MethodImpl(Jit.Hot)]
    private static IReadOnlyList<Node>? InAngleBrackets(SourceText source, Node node) => node switch
    {
        Instantiation type when type.Target.End < 0 || source.Text[type.Target.End] != '<' => null,
        Instantiation { Arguments: [ObjectType only] } when source.Text[only.Start] != '{' => only.Members,
        Instantiation type => type.Arguments,
        Signature signature => signature.TypeParameters,
        ClassExpression definition => definition.TypeParameters,
        TypeDeclaration declaration => declaration.TypeParameters,
        _ => null,
    };

    private static bool LacksCommaAfterName(SourceText source, Node owner, IReadOnlyList<Node> items)
    {
        for (var i = 1; i < items.Count; i++)
        {
            var (above, start) = (items[i - 1], items[i].Start);
            if (source.Text.AsSpan(above.End, start - above.End).IndexOfAny(',', ';') < 0 && EndsInTypeName(above)
                && source.IndentationOfLine(start) > source.IndentationOfLine(owner.Start))
            {
                return true;
            }
        }
        return false;
    }

    private static bool EndsInTypeName(Node item) =>
        item is not TypeParameter { Constraint: null, Default: null }
        && Search.Any(item, part => part is Identifier or MemberAccess && part.End == item.End);
}
