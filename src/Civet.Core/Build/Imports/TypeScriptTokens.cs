namespace Civet.Core.Build;

internal enum TypeScriptTokenKind { Word, String, Punctuation, OtherLiteral }

/// <summary>A token, with its line and column from 1.</summary>
internal sealed record TypeScriptToken(TypeScriptTokenKind Kind, string Text, int Start, int Line, int Column);

/// <summary>
/// Splits TypeScript finely enough to find its imports: it tells code from comments, strings, templates and regular
/// expressions. It does not parse, so it ends a doubtful string or expression (an apostrophe in JSX text) with its line.
/// </summary>
internal sealed class TypeScriptTokens
{
    private static readonly string[] WordsBeforeExpression = ["return", "typeof", "case", "in", "of", "instanceof", "void", "delete", "throw", "new", "else", "do", "yield", "await", "default"];

    private readonly string _text;
    private readonly List<TypeScriptToken> _tokens = [];
    private readonly Stack<bool> _bracesThatResumeTemplate = new();
    private int _position;

    private TypeScriptTokens(string text) => _text = text;

    public static List<TypeScriptToken> Of(string text)
    {
        var scanner = new TypeScriptTokens(text);
        var (line, lineStart) = (1, 0);
        while (scanner._position < text.Length)
        {
            var start = scanner._position;
            if (scanner.Scan() is { } kind)
                scanner._tokens.Add(new(kind, text.Substring(start, scanner._position - start), start, line, start - lineStart + 1));
            for (var i = start; i < scanner._position; i++)
            {
                if (text[i] is '\n' or '\u2028' or '\u2029' || (text[i] == '\r' && scanner.At(i + 1) != '\n'))
                    (line, lineStart) = (line + 1, i + 1);
            }
        }
        return scanner._tokens;
    }

    private static bool IsWordPart(char c) => char.IsLetterOrDigit(c) || c is '_' or '$' || char.IsSurrogate(c);

    private char At(int index) => index >= 0 && index < _text.Length ? _text[index] : '\0';

    /// <summary>Moves past one token, or past white space or a comment, which give null.</summary>
    private TypeScriptTokenKind? Scan()
    {
        var c = _text[_position++];
        switch (c)
        {
            case '/' when At(_position) == '/':
                _position = _text.IndexOfAny(['\r', '\n'], _position) is >= 0 and var lineEnd ? lineEnd : _text.Length;
                return null;
            case '/' when At(_position) == '*' && _text.IndexOf("*/", _position + 1, StringComparison.Ordinal) is >= 0 and var commentEnd:
                _position = commentEnd + 2;
                return null;
            case '/' when ExpectsExpression() && SkipPast('/'):
                return TypeScriptTokenKind.OtherLiteral;
            case '"' or '\'' when SkipPast(c):
                return TypeScriptTokenKind.String;
            case '`':
            case '}' when _bracesThatResumeTemplate.Count > 0 && _bracesThatResumeTemplate.Pop():
                return ScanTemplatePart();
            case '{':
                _bracesThatResumeTemplate.Push(false);
                return TypeScriptTokenKind.Punctuation;
            case var _ when IsWordPart(c):
                while (IsWordPart(At(_position)))
                    _position++;
                return TypeScriptTokenKind.Word;
            default:
                return char.IsWhiteSpace(c) ? null : TypeScriptTokenKind.Punctuation;
        }
    }

    // After '<' a slash closes a JSX element, and after '}' it most often ends one: <a b={c} />.
    private bool ExpectsExpression() => _tokens.LastOrDefault() switch
    {
        null => true,
        { Kind: TypeScriptTokenKind.Punctuation } last => last.Text is not (")" or "]" or "}" or "<"),
        var last => WordsBeforeExpression.Contains(last.Text),
    };

    /// <summary>Moves past the end of a string or a regular expression, if this line has it.</summary>
    private bool SkipPast(char closer)
    {
        var isInClass = false;
        for (var i = _position; i < _text.Length && _text[i] is not ('\r' or '\n'); i++)
        {
            if (_text[i] == '\\')
            {
                i += At(i + 1) == '\r' && At(i + 2) == '\n' ? 2 : 1;
            }
            else if (closer == '/' && _text[i] is '[' or ']')
            {
                isInClass = _text[i] == '[';
            }
            else if (_text[i] == closer && !isInClass)
            {
                _position = i + 1;
                return true;
            }
        }
        return false;
    }

    private TypeScriptTokenKind ScanTemplatePart()
    {
        while (_position < _text.Length)
        {
            var c = _text[_position++];
            if (c == '`')
                break;
            if (c == '\\' && _position < _text.Length)
            {
                _position++;
            }
            else if (c == '$' && At(_position) == '{')
            {
                _position++;
                _bracesThatResumeTemplate.Push(true);
                return TypeScriptTokenKind.Punctuation;
            }
        }
        return TypeScriptTokenKind.OtherLiteral;
    }
}
