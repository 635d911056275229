using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// The top of a file: `#!`, triple-slash lines and directives, which set the dialect for all that follows.
internal sealed partial class Parser
{
    /// <summary>Reads the directives, and returns those that stay in the output, such as <c>"use strict"</c>.</summary>
    public List<Node> ParsePrologue()
    {
        List<Node> kept = [];
        var p = At(0) == '\uFEFF' ? 1 : 0;
        _pos = p;
        if (At(p, "#!"))
            _pos = p = Comment(p, EndOfLine(p));

        // The prologue starts on the first line, with a directive or with a comment in the first column.
        var first = p > 1 ? AfterLineBreak(p) : p;
        var indented = first;
        while (IsSpace(At(indented)))
            indented++;
        var isPresent = IsQuote(At(indented)) || At(first) == '/' || (At(first) == '#' && _language.CoffeeComment);

        while (isPresent)
        {
            var start = SkipJsxSpace(p);
            var isLineComment = StartsPrologueLineComment(start);
            if (isLineComment || (At(start) is '/' or '#' && BlockCommentEnd(start, oneLine: false) is > 0 and var end && AtLineEnd(end)))
            {
                _pos = p = Comment(start, isLineComment ? EndOfLine(start) : BlockCommentEnd(start, oneLine: false));
                continue;
            }

            var before = _pos;
            if (At(start) is not ('"' or '\'') || OpensBlockString(start) || ParsePlainStringAt(start) is not { } text || !EndsDirective())
            {
                _pos = before;
                break;
            }
            if (!ApplyDirective(text))
                kept.Add(text);
            p = _pos;
        }
        compilation.PrologueEnd = _pos;
        DeclareConfiguredOperators();
        // What a line end means has changed with the dialect.
        _lineEndSeen = -1;
        return kept;
    }

    /// <summary>In the first column, <c>///</c> is a reference for TypeScript and no regular expression.</summary>
    private bool StartsPrologueLineComment(int p) => StartsLineComment(p) || (At(p, "//") && (StartOfLine(p) == p || p == 1));

    /// <summary>A string is a directive if it stands alone on its line and no later line continues it.</summary>
    private bool EndsDirective()
    {
        Eat(';');
        var isContinued = TryNextLine(_pos, out var line) && MayContinueString(line.Start) && !At(SkipJsxSpace(_pos), "///");
        return AtLineEnd(_pos) && !isContinued;
    }

    private bool MayContinueString(int p) => At(p) == '!' || StartsAccess(p) || (At(p) == '.' && Characters.IsDigit(At(p + 1))) || IsPipe(p);

    private bool ApplyDirective(Literal directive)
    {
        var content = StringText.Unquote(directive.Text);
        var words = content.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words is not ["civet", ..] || !Array.TrueForAll(words, IsOptionWord))
        {
            if (words is [var first, var option, ..] && IsMisspelledCivet(first) && OptionNames.IsKnown(OptionName(option)))
                compilation.Warn(directive.Start, directive.End, CompilerCodes.UnknownDirective, $"This string has no effect. Did you mean \"civet{content.Substring(first.Length)}\"?");
            return false;
        }

        var offset = directive.Start;
        foreach (var word in words.Skip(1))
        {
            offset = Math.Max(offset, _text.IndexOf(word, offset, directive.End - offset, StringComparison.Ordinal));
            ApplyOption(word, offset);
        }
        compilation.Comments.Drop(directive.Start, directive.End);
        return true;
    }

    private static bool IsMisspelledCivet(string word) => word != "civet" && word.Length >= 4 && Spelling.Nearest(word, ["civet"]) is not null;

    private static bool IsOptionWord(string word) =>
        word.Split('=')[0].TrimStart('+', '-') is { Length: > 0 } name && name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_');

    private static string OptionName(string word) => OptionNames.ToCamelCase(word.Split('=')[0].TrimStart('+', '-'));

    private void ApplyOption(string word, int offset)
    {
        var name = OptionName(word);
        var isBadNumber = OptionNames.KindOf(name) == OptionKind.Number && !int.TryParse(word.Substring(word.IndexOf('=') + 1), out var number);
        if (!OptionNames.IsKnown(name) || isBadNumber || word.Contains("=-"))
        {
            var hint = isBadNumber ? " It takes a whole number." : OptionNames.Nearest(name) is { } nearest ? $" Did you mean '{nearest}'?" : "";
            compilation.Warn(offset, offset + word.Length, CompilerCodes.UnknownDirective, $"The option '{word}' has no effect.{hint}");
            return;
        }
        var setting = ParseOptions.ParseWord(word);
        _language.Set(setting.Key, setting.Value);
    }
}
