using System.Globalization;

namespace Civet.Core.Parsing;

/// <summary>Which characters make up names.</summary>
internal static class Characters
{
    private const string UnicodeOperators = "≤≥≠≡≣≢≔≕⁇‖≪≫⋙…‥∈∉∋∌▷→⇒’⧺—÷•⩵⩶";

    public static bool IsDigit(char c) => c is >= '0' and <= '9';

    public static bool IsAsciiNameStart(char c) => c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_' or '$';

    /// <summary>Civet also allows emoji and other symbols in names.</summary>
    public static bool IsNamePart(char c) => c < 0x80
        ? IsAsciiNameStart(c) || IsDigit(c)
        : !char.IsWhiteSpace(c) && c != '\uFEFF' && !UnicodeOperators.Contains(c);

    public static bool IsNameStart(char c) => c < 0x80 ? IsAsciiNameStart(c) : IsNamePart(c) && !OnlyContinues(char.GetUnicodeCategory(c));

    /// <summary>Whether JavaScript allows the code point in a name.</summary>
    public static bool IsJavaScriptNamePart(int codePoint)
    {
        if (codePoint < 0x80)
            return IsNamePart((char)codePoint);
        if (codePoint is >= 0xD800 and <= 0xDFFF)
            return false;
        var category = CharUnicodeInfo.GetUnicodeCategory(char.ConvertFromUtf32(codePoint), 0);
        return category <= UnicodeCategory.OtherLetter || category == UnicodeCategory.LetterNumber || OnlyContinues(category)
            || codePoint is 0x200C or 0x200D or 0xB7 or 0x387 or 0x2118 or 0x212E or 0x309B or 0x309C;
    }

    private static bool OnlyContinues(UnicodeCategory category) => category
        is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.DecimalDigitNumber
        or UnicodeCategory.ConnectorPunctuation;

    public static bool IsReservedInJavaScript(string word) => word
        is "await" or "break" or "case" or "catch" or "class" or "const" or "continue" or "debugger" or "default" or "delete"
        or "do" or "else" or "enum" or "export" or "extends" or "false" or "finally" or "for" or "function" or "if" or "import"
        or "in" or "instanceof" or "interface" or "let" or "new" or "null" or "private" or "protected" or "public" or "return"
        or "static" or "super" or "switch" or "this" or "throw" or "true" or "try" or "typeof" or "var" or "void" or "while"
        or "with" or "yield";
}
