using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Declares the variable behind <c>return.value</c>, and returns it wherever the function ends.</summary>
internal static class ReturnValues
{
    public static void Declare(Function function, Temp variable)
    {
        var body = (Block)function.Body!;
        var type = function.Signature.ReturnType switch
        {
            null or Unary { Operator: "asserts" } => null,
            TypeTest => Make.Word("boolean"),
            var promise when function.IsAsync => new Instantiation(Make.Word("Awaited"), [promise]),
            var plain => plain.RepeatingComments(),
        };

        var declared = Search.All(body, node => node is Binding binding && binding.Target == variable, Search.IsFunction);
        foreach (var binding in declared.Cast<Binding>())
            binding.Type ??= type;
        if (declared.Count == 0)
            body.Statements.Insert(0, Make.Declare("let", variable, type: type));

        foreach (var bare in Search.All(body, static node => node is KeywordStatement { Keyword: "return", Operand: null }, Search.IsFunction))
            ((KeywordStatement)bare).Operand = variable;
        body.Statements.Add(Make.Return(variable));
    }
}
