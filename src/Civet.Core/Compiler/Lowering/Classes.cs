using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Mixins, and what all classes share.</summary>
internal static class Classes
{
    public static Node Lower(Compilation compilation, ClassExpression definition)
    {
        foreach (var mixin in definition.Mixins ?? [])
            definition.Base = Make.Call(mixin is NewExpression ? mixin : Make.Operand(mixin), definition.Base ?? Make.Word("Object"));
        definition.Mixins = null;
        return compilation.Language.CoffeeClasses ? CoffeeClasses.Lower(compilation, definition) : definition;
    }

    /// <summary>Where code that needs <c>this</c> can start in a constructor: after any call of <c>super</c>.</summary>
    public static int AfterSuperCall(Block body) => body.Statements.FindIndex(statement => Search.Any(statement, IsSuperCall, Search.IsFunction)) + 1;

    public static bool IsSuperCall(Node node) => node is Call call && call.Target.IsWord("super");
}
