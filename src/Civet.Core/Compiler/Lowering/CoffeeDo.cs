using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>CoffeeScript's <c>do</c>: a call that passes each parameter its default, or the variable of its name.</summary>
internal static class CoffeeDo
{
    public static Node Lower(ImmediateCall call)
    {
        List<Node> arguments = [];
        var arrow = call.Operand.WithoutParentheses() is Function { Form: not FunctionForm.Keyword } function ? function : null;
        foreach (var parameter in arrow?.Signature.Parameters.Where(parameter => !parameter.Target.IsWord("this")) ?? [])
        {
            var argument = parameter.Initializer ?? PatternValues.Matching(parameter.Target);
            arguments.Add(parameter.IsRest ? new Spread(argument) : argument);
            parameter.Initializer = null;
        }
        return new Call(Make.Parens(call.Operand), arguments).At(call);
    }
}
