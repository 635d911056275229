using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The reference makes a conditional expression of an <c>if</c> with a value even if it holds a label, a <c>do</c> or a <c>comptime</c> block.</summary>
internal static class BlocksInConditionals
{
    /// <summary>Does the same where each block also reads as an object. Any other output of the reference's is invalid.</summary>
    public static void Lower(Compilation compilation, IfStatement branch)
    {
        List<Node> statements = [.. branch.Then.Statements, .. branch.Else?.Statements ?? []];
        var blocks = statements.FindAll(static statement => statement is Statement);
        if (blocks.Count == 0 || !blocks.TrueForAll(static statement => statement is DoBlock or ComptimeBlock or Labeled))
            return;
        var objects = blocks.ConvertAll(block => branch.Condition is Declaration ? null : AsObject(compilation, block));
        for (var i = 0; i < blocks.Count; i++)
        {
            var fault = $"{(blocks[i] is Labeled ? "leaves this label in an expression" : "reads this block as an object")}, as it stands in an 'if' with a value";
            if (objects.Contains(null))
            {
                compilation.WarnOfReferenceFault(blocks[i], fault);
                Jumps.RefuseValues(compilation, blocks[i]);
                continue;
            }
            compilation.WarnOfSharedFault(blocks[i], fault);
            var holder = branch.Then.Statements.Contains(blocks[i]) ? branch.Then.Statements : branch.Else!.Statements;
            holder[holder.IndexOf(blocks[i])] = Make.Parens(objects[i]!.At(blocks[i]));
        }
    }

    /// <summary>Nothing, a name, or <c>if (a) { … }</c>, which is a method.</summary>
    private static ObjectLiteral? AsObject(Compilation compilation, Node block) => block switch
    {
        DoBlock { IsGenerator: false } plain => AsObject(plain.Body),
        ComptimeBlock comptime when compilation.Options.Comptime is null => AsObject(comptime.Fallback ?? comptime.Body),
        _ => null,
    };

    private static ObjectLiteral? AsObject(Block body)
    {
        if (body.Statements is not [IfStatement { Condition: Identifier name, IsNegated: false, Else: null, Then: { IsBare: false } then }])
            return body.Statements is [] or [Identifier] ? new ObjectLiteral(body.Statements.ConvertAll<Node>(static value => new Property(null, value))) : null;
        then.EndsWithSemicolon = true;
        return new ObjectLiteral([new Method(Make.Word("if"), new Function(FunctionForm.Method, new Signature([new Binding(name)]), then))]);
    }
}
