using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The <see cref="ReferenceFaults"/> that show only once a statement is lowered, as they depend on what it then starts with.</summary>
internal static class OutputFaults
{
    /// <summary>Whether the reference leaves the object that starts a statement without parentheses, so that it is a valid block.</summary>
    public static bool StartsWithBlock(Compilation compilation, Node statement)
    {
        if (statement is not (Link or Binary) || statement.FirstToken() is not ObjectLiteral { Start: >= 0 } first || compilation.Source.Text[first.Start] != '{')
            return false;
        var user = statement;
        while (user.FirstChild() != first)
            user = user.FirstChild()!;
        var isValid = first.Properties.TrueForAll(static property => property is Property { Key: null, Value: Identifier })
            && user is IndexAccess { IsOptional: false } or Call { IsOptional: false, Arguments: [not Spread] } or TaggedTemplate
                or Binary { Operators: [{ Text: "+" or "-" }, ..] };
        const string fault = "reads these braces as a block, as they start a statement";
        if (isValid)
            compilation.WarnOfSharedFault(first, fault);
        else
            compilation.WarnOfReferenceFault(first, fault);
        return isValid;
    }

    /// <summary>For a block whose last value is about to be delivered. A pipeline with <c>|&gt;=</c> starts with an assignment of our own.</summary>
    public static void CheckResult(Compilation compilation, Block block)
    {
        if (block is { IsPipeline: true, Statements: [Assignment { Start: < 0 }, _, ..] })
            compilation.WarnOfReferenceFault(block, "takes the first part of this pipeline for its value, and in a 'return' never runs the rest");
    }

    /// <summary>Whether a string above the statement and the statement read as one valid expression. The reference puts no semicolon between.</summary>
    public static bool ContinuesDirective(Node statement) => statement.FirstToken() switch
    {
        Function { Form: FunctionForm.Arrow } or ClassExpression { Decorators: not null } => false,
        Literal literal => literal.Text[0] is '+' or '-',
        ArrayLiteral array => array.Elements.Count > 0 && !array.Elements.Exists(static element => element is Spread or Hole),
        ArrayPattern array => array.Parts is [{ IsRest: false, Target: not Hole }, ..]
            && array.Parts.TrueForAll(static part => !part.IsRest && part.Target is not Hole),
        var first => first is not (Identifier or Update or JsxElement),
    };
}
