using System.Globalization;
using System.Text;
using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Names and keywords.
internal sealed partial class Parser
{
    /// <summary>The last word seen with each hash. A file says the same few words again and again.</summary>
    private readonly string?[] _knownWords = new string?[Math.Min(16 + (compilation.Source.Text.Length / 32), 2048)];

    private int _wordStart = -1;
    private string _word = "";

    /// <summary>The name or keyword that starts at <paramref name="p"/>, as written; empty if there is none.</summary>
    [MethodImpl(Jit.Hot)]
    private string WordAt(int p)
    {
        if (p != _wordStart)
            (_wordStart, _word) = (p, WordEnd(p) is var end && end > p ? Intern(_text.AsSpan(p, end - p)) : "");
        return _word;
    }

    [MethodImpl(Jit.Hot)]
    private string Intern(ReadOnlySpan<char> word)
    {
        var hash = 0u;
        foreach (var c in word)
            hash = (hash * 31) + c;
        ref var known = ref _knownWords[hash % (uint)_knownWords.Length];
        return word.SequenceEqual(known.AsSpan()) ? known! : known = word.ToString();
    }

    [MethodImpl(Jit.Hot)]
    private int WordEnd(int p)
    {
        if (!Characters.IsNameStart(At(p)) && At(p) != '\\')
            return p;
        while (true)
        {
            if (Characters.IsNamePart(At(p)))
                p++;
            else if (At(p) == '\\' && At(p + 1) == 'u' && StringText.TryReadCodePoint(_text, p, out _, out var end))
                p = end;
            else
                return p;
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool IsWord(int p, string word) => At(p) == word[0] && At(p, word) && !Characters.IsNamePart(At(p + word.Length));

    private bool EatWord(string word) => EatWordAt(SkipSpace(_pos), word);

    private bool EatWordAt(int p, string word)
    {
        if (!IsWord(p, word))
            return false;
        _pos = p + word.Length;
        return true;
    }

    /// <summary>Consumes a keyword that continues a statement, such as <c>else</c>, unless it is an object's key.</summary>
    private bool EatClauseWord(string word) => SkipToAligned(_pos) is var p && At(p + word.Length) != ':' && EatWordAt(p, word);

    [MethodImpl(Jit.Hot)]
    private bool IsReserved(string word) => word switch
    {
        "and" or "or" or "is" or "not" or "unless" or "until" or "loop" => true,
        "on" or "off" or "yes" or "no" => _language.CoffeeBooleans,
        "isnt" => _language.CoffeeIsnt,
        "by" => _language.CoffeeForLoops,
        "of" => _language.CoffeeOf,
        _ => Characters.IsReservedInJavaScript(word),
    };

    private Identifier? ParseIdentifier() => ParseIdentifierAt(SkipSpace(_pos));

    private Identifier? ParseIdentifierAt(int p) => IsReserved(WordAt(p)) ? null : ParseNameAt(p);

    /// <summary>A name that may be a keyword, as after a dot.</summary>
    [MethodImpl(Jit.Hot)]
    private Identifier? ParseNameAt(int p) => WordAt(p) is { Length: > 0 } word ? Take(NewIdentifier(word), p, p + word.Length) : null;

    /// <summary><c>#name</c>, or a lone <c>#</c>, which means <c>length</c>.</summary>
    private Identifier? ParseHashNameAt(int p)
    {
        if (At(p) != '#' || _language.CoffeeComment || OpensHashBlock(p))
            return null;
        var word = WordAt(p + 1);
        return Take(NewIdentifier(word.Length == 0 ? "length" : "#" + word), p, p + 1 + word.Length);
    }

    private Identifier? ParseMemberNameAt(int p) => ParseNameAt(p) ?? ParseHashNameAt(p);

    [MethodImpl(Jit.Hot)]
    private static bool IsPlainName(string word)
    {
        var isPlain = true;
        foreach (var c in word)
            isPlain &= c is < '\x80' and not '\\';
        return isPlain;
    }

    /// <summary>Spells each character that JavaScript forbids in a name as <c>u$HEX$</c>.</summary>
    [MethodImpl(Jit.Hot)]
    private static Identifier NewIdentifier(string word)
    {
        if (IsPlainName(word))
            return new Identifier(word);

        var (name, unescaped, isChanged) = (new StringBuilder(), new StringBuilder(), false);
        for (int i = 0, next; i < word.Length; i = next)
        {
            if (word[i] != '\\' || !StringText.TryReadCodePoint(word, i, out var codePoint, out next))
                (codePoint, next) = char.IsSurrogatePair(word, i) ? (char.ConvertToUtf32(word, i), i + 2) : (word[i], i + 1);
            unescaped.Append(codePoint > char.MaxValue ? char.ConvertFromUtf32(codePoint) : ((char)codePoint).ToString());
            var isAllowed = codePoint == '#' || Characters.IsJavaScriptNamePart(codePoint);
            isChanged |= !isAllowed;
            name.Append(isAllowed ? word.Substring(i, next - i) : $"u${codePoint.ToString("X", CultureInfo.InvariantCulture)}$");
        }
        return new Identifier(name.ToString()) { Unescaped = isChanged ? unescaped.ToString() : null };
    }
}
