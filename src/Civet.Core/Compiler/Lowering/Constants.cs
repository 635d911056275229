using System.Globalization;
using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The values of literals, for ranges that are worked out while compiling.</summary>
internal static class Constants
{
    public static bool IsBigInt(Node? node) => node is Literal { Kind: LiteralKind.BigInt };

    /// <summary>The reference takes the digit for an exponent, and the number for 0.</summary>
    public static bool IsHexWithE(Node? node) =>
        node is Literal { Kind: LiteralKind.Number, Text: var text }
        && text.AsSpan().IndexOfAny('x', 'X') >= 0 && text.AsSpan().IndexOfAny('e', 'E') >= 0;

    public static double? Number(Node? node)
    {
        if (node is not Literal { Kind: LiteralKind.Number or LiteralKind.BigInt } literal)
            return null;
        var text = literal.Text.Replace("_", "").TrimStart('+', '-');
        text = IsBigInt(node) ? text.TrimEnd('n') : text;
        var radix = text.Length > 2 && text[0] == '0' ? char.ToLowerInvariant(text[1]) switch { 'x' => 16, 'o' => 8, 'b' => 2, _ => 10 } : 10;
        var magnitude = IsHexWithE(node) ? 0 : radix != 10 ? text.Skip(2).Aggregate(0.0, (sum, digit) => (sum * radix) + Uri.FromHex(digit))
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed) ? parsed
            : double.PositiveInfinity;
        return literal.Text[0] == '-' ? -magnitude : magnitude;
    }

    /// <summary>What JavaScript would compare the literal as.</summary>
    public static double? Ordinal(Node? node) => node switch
    {
        Literal { Kind: LiteralKind.Boolean or LiteralKind.Null } literal => literal.Text == "true" ? 1 : 0,
        Literal { Kind: LiteralKind.String, AllowsHoles: false } =>
            double.TryParse(node.KeyName(), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN,
        _ => Number(node),
    };

    public static char? Character(Node? node) => node is Literal { Kind: LiteralKind.String } && node.KeyName() is [var only] ? only : null;

    public static Literal FromNumber(double value, bool isBigInt = false) => isBigInt
        ? new Literal(LiteralKind.BigInt, value.ToString("F0", CultureInfo.InvariantCulture) + "n")
        : new Literal(LiteralKind.Number, value.ToString("R", CultureInfo.InvariantCulture));
}
