using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary><c>await.all</c> and its like, and the promise around an async function's return type.</summary>
internal static class Awaits
{
    public static Node Lower(AwaitMany many)
    {
        if (many.Operation is { } operation)
            return new Unary("await", Make.Call(Make.Word("Promise"), operation, many.Operand)).At(many);
        if (many.Operand is not ArrayLiteral array)
            return new Unary("await", many.Operand).At(many);
        array.Elements = array.Elements.ConvertAll(element => element is Hole or Spread ? element : new Unary("await", element).At(element));
        return array;
    }

    public static bool IsPromise(Node? type) => type is Instantiation { Target: Identifier { Name: "Promise" } };

    public static Node WrapReturnType(Compilation compilation, Signature signature, Node owner, HelperPhase phase)
    {
        if (signature.ReturnType is { } type && !IsPromise(type))
            signature.ReturnType = new Instantiation(compilation.Helpers.Use("AutoPromise", owner.End, phase), [type]);
        return owner;
    }
}
