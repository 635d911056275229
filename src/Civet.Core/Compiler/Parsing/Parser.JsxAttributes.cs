using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// JSX attributes and their shorthands. Outside brackets, white space ends an attribute's value.
internal sealed partial class Parser
{
    private bool ParseJsxAttributes(List<Node> attributes)
    {
        using var scope = Indented(_indent, Limits.NoImplicitObject);
        while (true)
        {
            var p = SkipJsxSpace(_pos);
            if (At(p) == '>' || At(p, "/>"))
                return true;
            var lineStart = p > _pos && _text.AsSpan(_pos, p - _pos).IndexOfAny('\n', '\r') >= 0 ? StartOfLine(p) : -1;
            if (lineStart >= 0)
                _indent = IndentationAt(lineStart);
            var isSeparated = p > _pos || (At(p) is '.' or '#' && (attributes.Count == 0 || attributes[^1] is JsxAttribute { Value: not null }));
            if ((isSeparated || At(p - 1) is '}' or '"' or '\'') && ParseJsxAttribute(p) is { } attribute)
            {
                attributes.Add(Finish(attribute, p));
                continue;
            }
            Fail(p, "an attribute or '>'");
            return false;
        }
    }

    private Node? ParseJsxAttribute(int p)
    {
        _pos = p;
        switch (At(p))
        {
            case '{':
                return ParseBrackets(p) is ObjectLiteral properties ? new ObjectLiteral(properties.Properties) : null;
            case '.' when EllipsisEnd(p) > 0:
                _pos = p + 3;
                return ParseSnugValue() is { } spread ? new ObjectLiteral([Finish(new Spread(spread), p)]) : null;
            case '#' or '.':
                compilation.Comments.Drop(p, p + 1);
                return ParseJsxShorthandText(p + 1) is { } text
                    ? new JsxAttribute(At(p) == '#' ? "id" : "class", text) { IsClassShorthand = At(p) == '.' }
                    : null;
            case '+' or '-' or '!':
                _pos = JsxNameEnd(p + 1, allowsDots: false);
                if (_pos == p + 1 || !EndsJsxAttribute(_pos))
                    return null;
                return new JsxAttribute(_text.Substring(p + 1, _pos - p - 1), new JsxCode(Make.Boolean(At(p) == '+')));
            case '[' or '`':
                return ParseKeyAt(p) is { } key && ParseJsxAssignedValue(out var computed) ? ComputedAttribute(key, computed) : null;
        }

        var nameEnd = JsxNameEnd(p, allowsDots: false);
        if (nameEnd > p && (EndsJsxAttribute(nameEnd) || At(nameEnd) == '='))
        {
            _pos = nameEnd;
            if (!ParseJsxAssignedValue(out var value))
                return null;
            var name = _text.Substring(p, nameEnd - p);
            var isValidName = NewIdentifier(name.Replace('-', '_').Replace(':', '_')).Unescaped is null;
            return isValidName ? new JsxAttribute(name, value) : ComputedAttribute(Make.String(name), value);
        }

        if (At(p) == '@' && IsReserved(WordAt(p + 1)))
            return null;
        var shorthand = ParsePrimary(p) is { } head ? ParseLinksOn(head, isSnug: true) : null;
        if (shorthand.IsWord("this"))
            return new JsxAttribute("this", new JsxCode(shorthand));
        if (shorthand is null || ShorthandNames.NamingPart(shorthand) is null)
            return null;
        return new ObjectLiteral([new Property(null, shorthand).At(shorthand)]);
    }

    private bool EndsJsxAttribute(int p) => char.IsWhiteSpace(At(p)) || At(p) == '>' || At(p, "/>");

    private static JsxCode ComputedAttribute(Node key, Node? value)
    {
        var assigned = value switch
        {
            JsxCode code => code.Value!,
            JsxText text => new Literal(LiteralKind.String, text.Text).At(text),
            _ => value ?? Make.Boolean(true),
        };
        return new JsxCode(new Spread(new ObjectLiteral([new Property(key, assigned)])));
    }

    /// <summary>The text after <c>#</c> or <c>.</c>: a bare word, a string or code in braces.</summary>
    private Node? ParseJsxShorthandText(int p)
    {
        if (At(p) == '{')
            return ParseJsxBraces(p, allowsSpread: false) is { Value: not null } code ? code : null;
        if (IsQuote(At(p)))
            return ParseStringAt(p) is { } text ? text is Literal plain ? new JsxText(plain.Text).At(text) : new JsxCode(text) : null;
        var end = p;
        while (Characters.IsNamePart(At(end)) || At(end) is '-' or ':' or '[' or ']' || (At(end) == '/' && At(end + 1) != '>' && end > p))
            end++;
        return end > p ? Take(new JsxText($"\"{_text.Substring(p, end - p)}\""), p, end) : null;
    }

    /// <summary>Parses <c>=value</c> if it is there. Returns false if the value is missing.</summary>
    private bool ParseJsxAssignedValue(out Node? value)
    {
        value = null;
        var equals = SkipJsxSpace(_pos);
        if (At(equals) != '=')
            return true;
        _pos = equals + 1;
        if (TryDeeperLine(out _) && !_language.CoffeeJsx && !At(SkipJsxSpace(_pos), "//") && SkipToLineEnd(_pos) < SkipJsxSpace(_pos))
        {
            using var scope = Indented(_indent, Limits.NoOperatorOnLaterLine);
            value = ParseValue(allowsPostfix: true) is { } indented ? new JsxCode(indented).At(indented) : null;
            return value is not null;
        }

        var p = _pos = SkipJsxSpace(_pos);
        var quote = At(p);
        var isPlain = quote is '"' or '\'' && !OpensBlockString(p) && !HasCoffeeHoles(p);
        _pos = p;
        if (isPlain && _text.IndexOf(quote, p + 1) is >= 0 and var close && (EndsJsxAttribute(close + 1) || Characters.IsNameStart(At(close + 1))))
            value = Take(JsxTextOf(p, close + 1), p, close + 1);
        else if (quote == '<')
            value = ParseJsxElement(p);
        else if (quote == '{' && ParseJsxBraces(p, allowsSpread: false) is { Value: not null } code && !IsBracedObject(code))
            value = code;
        else if ((_pos = p) > 0 && ParseSnugValue() is { } snug)
            value = new JsxCode(snug).At(snug);
        return value is not null;
    }

    private bool HasCoffeeHoles(int quote) => At(quote) == '"' && _language.CoffeeInterpolation && ParseStringAt(quote) is Template;

    /// <summary>In <c>a={b: c}</c> the braces are the object's own.</summary>
    private static bool IsBracedObject(JsxCode code) => code.Value is ObjectLiteral { IsImplicit: true };

    /// <summary>An expression without white space outside its brackets.</summary>
    private Node? ParseSnugValue()
    {
        if (ParseSnugOperand() is not { } first)
            return null;
        var binary = new Binary([first], []);
        while (_pos is var end && !EndsJsxAttribute(end) && ScanOperator(end) is { } @operator)
        {
            if (ParseSnugOperand() is not { } operand)
            {
                _pos = end;
                break;
            }
            binary.Operators.Add(@operator);
            binary.Operands.Add(operand);
        }
        return binary.Operators.Count == 0 ? first : Finish(binary, first.Start);
    }

    private Node? ParseSnugOperand()
    {
        var p = _pos;
        var update = UpdateOperatorAt(p, out var end);
        if (update is not null || At(p) is '!' or '~' or '+' or '-')
        {
            _pos = update is null ? p + 1 : end;
            return Nested(static parser => parser.ParseSnugOperand()) is not { } operand ? null
                : Finish<Node>(update is null ? new Unary(At(p).ToString(), operand) : new Update(update, operand, isPrefix: true), p);
        }

        var isKeyword = WordAt(p) is "function" or "class" || StartsControl(p);
        if (char.IsWhiteSpace(At(p)) || isKeyword || At(p) is '&' or '<' or ':' || StartsAccess(p))
            return null;
        var head = At(p) is '[' or '{' ? ParseBrackets(p) : ParsePrimary(p);
        if (head is null)
            return null;
        var value = ParseLinksOn(head, isSnug: true);
        if (UpdateOperatorAt(_pos, out end) is { } postfix && EndsJsxAttribute(end))
            return Take(new Update(postfix, value, isPrefix: false), p, end);
        return IsExistenceMark(_pos) ? Take(new Existence(value), p, _pos + 1) : value;
    }
}
