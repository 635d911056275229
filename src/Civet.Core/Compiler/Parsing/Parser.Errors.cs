namespace Civet.Core.Parsing;

// Syntax errors. The parser keeps only the failure that got furthest, which is nearly always the one that the user made.
internal sealed partial class Parser
{
    private int _failure = -1;
    private string _expected = "";

    /// <summary>The innermost bracket, quote or tag that was still open at the furthest failure, or -1.</summary>
    private int _unclosed = -1;

    private string _closer = "";

    /// <summary>The last <c>??</c> that had no space before it, and so began with a test for null, or -1.</summary>
    private int _snugCoalescing = -1;

    private void Fail(int p, string expected)
    {
        if (p > _failure)
            (_failure, _expected, _unclosed) = (p, expected, -1);
    }

    private bool Expect(char c, int p)
    {
        if (EatAt(p, c))
            return true;
        if (p > _failure)
            Fail(p, $"'{c}'");
        return false;
    }

    private bool EatCloser(char closer, int open)
    {
        var p = SkipTrivia(_pos);
        if (EatAt(p, closer))
            return true;
        ExpectCloser(p, closer.ToString(), open);
        return false;
    }

    private void ExpectCloser(int p, string closer, int open)
    {
        // Angle brackets are mostly tried on what turns out to be a comparison.
        if (closer == ">" && p < _text.Length && !Characters.IsNameStart(At(open + 1)))
            return;
        if (p > _failure)
            Fail(p, $"'{closer}'");
        if (p == _failure && open >= _unclosed && (closer != ">" || _unclosed < 0))
            (_unclosed, _closer) = (open, closer);
    }

    private void ReportFailure()
    {
        var stop = SkipTrivia(_pos);
        Fail(stop, "a statement");
        var p = Math.Min(_failure, _text.Length);
        // A stray closing tag is read as far as its '<', as a comparison.
        p -= p > 0 && At(p - 1, "</") ? 1 : 0;
        var (code, message, start) = Explain(p);
        compilation.Error(start, start == p ? TokenEnd(p) : start + 1, code, message);
    }

    private (string Code, string Message, int Start) Explain(int p)
    {
        var found = Describe(p);
        var startsLine = p < _text.Length && compilation.Source.StartsLine(p);
        var lineStart = SkipSpace(StartOfLine(p));
        if (HashCommentStart(p) is >= 0 and var hash)
            return (CompilerCodes.HashComment, "'#' starts a comment only with the directive \"civet coffeeComment\". Add it at the top of the file, or write '//'.", hash);
        if (_snugCoalescing >= 0 && _snugCoalescing <= p && p <= SkipTrivia(EndOfLine(_snugCoalescing)))
            return (CompilerCodes.UnexpectedText, "Right after a value, '?' tests it for null. For the operator '??', put spaces around it.", _snugCoalescing);
        if (At(p, "/*") && BlockCommentEnd(p, oneLine: false) > 0)
            return (CompilerCodes.Unclosed, "Code cannot follow a comment that spans lines. Move it to the next line.", p);
        if (At(p, "/*"))
            return (CompilerCodes.Unclosed, "This comment is never closed: expected '*/'.", p);
        if (At(p, "</"))
        {
            var hint = _expected.StartsWith("'</", StringComparison.Ordinal) ? $": expected {_expected}" : "";
            return (CompilerCodes.MismatchedTag, $"Found {found}, which closes no open tag{hint}.", p);
        }
        if (ReservedName(p, lineStart) is >= 0 and var reserved)
            return (CompilerCodes.ReservedWord, $"'{WordAt(reserved)}' is a reserved word in Civet and cannot be a name. Rename it, for example to '{WordAt(reserved)}_'.", reserved);
        if (_unclosed >= 0 && (p >= _text.Length || startsLine || At(p) is ')' or ']' or '}' || IsQuote(_closer[0])))
        {
            var (line, column) = compilation.Source.Locate(_unclosed);
            var message = $"Found {found}, but expected '{_closer}' to close the '{UnclosedOpener()}' on line {line + 1}, column {column + 1}.";
            return (CompilerCodes.Unclosed, message, p);
        }
        if (startsLine && MixesIndentation(p))
            return (CompilerCodes.MixedIndentation, "This line and the one above mix tabs and spaces in their indentation. Use one kind, or set a tab's width with \"civet tab=4\".", p);
        if (startsLine && MatchesNoBlock(p))
            return (CompilerCodes.UnexpectedIndent, "This line's indentation matches no open block. Align it with the lines that it belongs to.", p);
        if ((At(p, ":=") || At(p, ".=")) && SkipSpace(WordEnd(lineStart)) == p && IndentationAt(StartOfLine(p)) > IndentationAt(StartOfLineAbove(p)))
            return (CompilerCodes.UnexpectedIndent, "This declaration's indentation makes it part of the line above. Align it with that line.", lineStart);
        return (CompilerCodes.UnexpectedText, $"Found {found}, but expected {_expected}.", p);
    }

    private string UnclosedOpener() => _closer.StartsWith("</", StringComparison.Ordinal)
        ? $"<{_closer.Substring(2)}"
        : _text.Substring(_unclosed, _closer == "///" || IsQuote(_closer[0]) ? _closer.Length : 1);

    private bool MatchesNoBlock(int p)
    {
        var level = IndentationAt(StartOfLine(p));
        return (p == SkipTrivia(_pos) && level != _indent) || (_expected == "a statement" && level > 0);
    }

    private int TokenEnd(int p) =>
        At(p, "</") ? Math.Min(JsxNameEnd(p + 2, allowsDots: true) + 1, _text.Length) : Math.Max(WordEnd(p), Math.Min(p + 1, _text.Length));

    private string Describe(int p) => p >= _text.Length ? "the end of the file"
        : AtLineEnd(p) ? "the end of the line"
        : char.IsControl(At(p)) || char.IsWhiteSpace(At(p)) ? $"the character U+{(int)At(p):X4}"
        : $"'{_text.Substring(p, TokenEnd(p) - p)}'";

    /// <summary>Where a <c>#</c> and a space on the failing line start what was meant as a comment, or -1.</summary>
    private int HashCommentStart(int p)
    {
        for (var i = StartOfLine(p); i <= p && !_language.CoffeeComment; i++)
        {
            if (IsQuote(At(i)))
                return -1;
            if (At(i) == '#' && IsSpace(At(i + 1)) && (i == 0 || char.IsWhiteSpace(At(i - 1))))
                return i;
        }
        return -1;
    }

    /// <summary>Where a reserved word on the failing line is declared, assigned or listed as a parameter, or -1.</summary>
    private int ReservedName(int p, int lineStart)
    {
        var before = p;
        while (before > lineStart && IsSpace(At(before - 1)))
            before--;
        foreach (var start in (ReadOnlySpan<int>)[p, StartOfWord(before), lineStart])
        {
            var word = WordAt(start);
            var next = SkipSpace(start + word.Length);
            var isBound = At(next, ":=") || At(next, ".=") || IsEquals(next) || (start == p && _expected == "a name or pattern to declare")
                || (start > lineStart && At(next) is ',' or ')' && word is not ("this" or "null" or "true" or "false" or "void"));
            if (IsReserved(word) && word is not ("return" or "export" or "let" or "const" or "var") && isBound)
                return start;
        }
        return -1;
    }

    /// <summary>The start of the nearest earlier line that is not blank.</summary>
    private int StartOfLineAbove(int p)
    {
        var above = StartOfLine(p);
        while (above > 0 && char.IsWhiteSpace(At(above - 1)))
            above--;
        return StartOfLine(above);
    }

    private bool MixesIndentation(int p)
    {
        var (above, lineStart) = (StartOfLineAbove(p), StartOfLine(p));
        var (tabs, spaces) = (false, false);
        foreach (var start in (ReadOnlySpan<int>)[above, lineStart])
        {
            for (var i = start; IsSpace(At(i)); i++)
                (tabs, spaces) = (tabs || At(i) == '\t', spaces || At(i) == ' ');
        }
        return tabs && spaces;
    }
}
