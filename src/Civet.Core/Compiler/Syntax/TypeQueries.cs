namespace Civet.Core.Syntax;

/// <summary>The type <c>typeof value</c>, for which TypeScript takes little more than a dotted name.</summary>
internal static class TypeQueries
{
    public static Unary Of(Node value) => new("typeof", value) { IsTypeQuery = true };

    /// <summary>Whether it is a dotted name, with perhaps type arguments and indexes that also read as types after it.</summary>
    public static bool Accepts(Node value)
    {
        while (value is IndexAccess { IsOptional: false } or NonNull or Instantiation)
        {
            if (value is IndexAccess access && Search.Any(access.Index, IsNoType, skips: static node => node is Instantiation))
                return false;
            value = ((Link)value).Target;
        }
        while (value is MemberAccess { IsOptional: false } member)
            value = member.Target;
        return value is Identifier or Temp or Literal { Kind: LiteralKind.Word or LiteralKind.Boolean or LiteralKind.Null, Text: not "import.meta" }
            or Call { Target: Literal { Text: "import" } };
    }

    private static bool IsNoType(Node node) => node switch
    {
        Binary binary => binary.Operators.Exists(static @operator => @operator.Text is not ("|" or "&" or "<" or ">" or ">>")),
        MemberAccess member => member.IsOptional || member.Target.IsWord("this"),
        // An index is parsed as a value, so `keyof T` is a call here.
        Call call => !call.Target.IsWord("keyof") && !call.Target.IsWord("readonly") && !call.Target.IsWord("import"),
        Unary unary => unary.Operator is not ("typeof" or "!"),
        _ => node is Update or NewExpression or Assignment or Literal { Kind: LiteralKind.Regex },
    };
}
