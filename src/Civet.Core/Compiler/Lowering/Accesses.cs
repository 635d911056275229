using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The accesses that use their object twice: indexes relative to its length, and bound methods.</summary>
internal static class Accesses
{
    public static Node Lower(Compilation compilation, RelativeIndex access)
    {
        var (first, again) = access.Kind == RelativeIndexKind.FromEnd ? OnceBeforeDot(access.Target) : Make.Once(access.Target);
        var length = Make.Member(again, "length");
        Node index = access.Kind switch
        {
            RelativeIndexKind.FromEnd => Make.Binary(length, "-", access.Index!),
            RelativeIndexKind.Modulo => Make.Call(compilation.Helpers.Use("modulo", access.End), access.Index!, length),
            _ => Make.Call(Make.Word("Math"), "floor", Make.Binary(Make.Call(Make.Member(Make.Word("Math"), "random")), "*", length)),
        };
        return new IndexAccess(first, index) { IsOptional = access.IsOptional, LinkStart = access.LinkStart }.At(access);
    }

    /// <summary>As <see cref="Make.Once"/>, but the <c>!</c> of <c>a!.</c> belongs to the access.</summary>
    public static (Node First, Node Again) OnceBeforeDot(Node target)
    {
        if (target is not NonNull asserted)
            return Make.Once(target);
        var (first, again) = Make.Once(asserted.Target);
        return (asserted.On(first), again);
    }

    public static Node Lower(Compilation compilation, BoundMethod method)
    {
        compilation.AvoidedNames.Add(method.Name.Name);
        var (first, again) = OnceBeforeDot(method.Target);
        var member = Make.Member(first, method.Name);
        (member.IsOptional, member.LinkStart) = (method.IsOptional, method.LinkStart);
        return Make.Call(member, "bind", [again, .. method.Arguments]).At(method);
    }
}
