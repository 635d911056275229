namespace Civet.Core;

/// <summary>The compiler's diagnostic codes. A code never changes its meaning; <c>docs/diagnostics.md</c> explains each.</summary>
internal static class CompilerCodes
{
    public const string UnexpectedText = "CVT1001";
    public const string Unclosed = "CVT1002";
    public const string UnexpectedIndent = "CVT1003";
    public const string MixedIndentation = "CVT1004";
    public const string HashComment = "CVT1005";
    public const string ReservedWord = "CVT1006";
    public const string MismatchedTag = "CVT1007";
    public const string InvalidOption = "CVT1008";

    public const string InvalidAssignment = "CVT1101";
    public const string InvalidPattern = "CVT1102";
    public const string InvalidLoop = "CVT1103";
    public const string InvalidJump = "CVT1104";
    public const string InvalidRange = "CVT1105";
    public const string InvalidOperator = "CVT1106";
    public const string InvalidPipe = "CVT1107";
    public const string InvalidPlaceholder = "CVT1108";
    public const string InvalidFunction = "CVT1109";
    public const string InvalidProperty = "CVT1110";
    public const string InvalidModuleSyntax = "CVT1111";
    public const string InvalidType = "CVT1112";
    public const string InvalidClause = "CVT1113";
    public const string NeedsTypeScript = "CVT1114";
    public const string MisplacedStatement = "CVT1115";
    public const string InvalidLiteral = "CVT1116";

    public const string UnknownDirective = "CVT1501";
    public const string ArrowWithoutParentheses = "CVT1502";
    public const string NamespaceDropped = "CVT1503";
    public const string BracesReadAsObject = "CVT1504";
    public const string ReferenceFault = "CVT1505";
    public const string MisleadingObjectLayout = "CVT1506";

    public const string TooDeep = "CVT1901";
    public const string TooLarge = "CVT1902";
    public const string InternalError = "CVT1999";
}
