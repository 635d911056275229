using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary><c>await.all</c> and its like, and the promise around an async function's return type.</summary>
internal static class Awaits
{
    public static Node Lower(CommentTable comments, AwaitMany many)
    {
        if (many.Operation is { } operation)
        {
            Node[] arguments = many.Operand is Parenthesized { Operand: Sequence list } ? [.. list.Items] : [many.Operand];
            return new Unary("await", Make.Call(Make.Word("Promise"), operation, arguments)).At(many);
        }
        // A range holds nothing to wait for.
        if (many.Operand is not ArrayLiteral array || array.Elements.TrueForAll(element => element.Start < 0))
            return many.Operand;
        // The comments after the keyword come again with each item.
        var commentsEnd = comments.EndOfThoseAfter(many.Start + "await".Length);
        var isBelow = array.Start < 0 && many.Start >= 0 && comments.InlineBefore(commentsEnd) is not null;
        array.Elements = array.Elements.ConvertAll(element => Awaited(element, isBelow ? commentsEnd : array.Start, isBelow));
        return array;
    }

    private static Node Awaited(Node element, int commentsEnd, bool isBelow)
    {
        if (element is Hole or Spread or JsxElement)
            return element;
        var operand = element is Assignment or Yield or Function { Form: FunctionForm.Arrow } ? Make.Parens(element) : element;
        operand.CommentsBefore = Math.Max(operand.CommentsBefore, isBelow ? commentsEnd : -1);
        return new Unary("await", operand) { CommentsBefore = isBelow ? -1 : commentsEnd }.At(element);
    }

    public static bool IsPromise(Node? type) => type is Instantiation { Target: Identifier { Name: "Promise" } };

    public static void WrapReturnType(Compilation compilation, Signature signature, Node owner, HelperPhase phase)
    {
        // With `?:`, it is the promise that is optional.
        if (signature.ReturnType is Parenthesized { Operand: CompositeType { Start: < 0, Members: [Literal { Text: "undefined" }, _] members } })
            members[1] = Promised(members[1]);
        else if (signature.ReturnType is { } type)
            signature.ReturnType = Promised(type);

        Node Promised(Node type) => IsPromise(type) || type is Instantiation { Target: Temp }
            ? type
            : new Instantiation(compilation.Helpers.Use("AutoPromise", owner.End, phase), [type]).At(type);
    }
}
