using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// JSX elements and their children. Indentation may stand in for the closing tag.
internal sealed partial class Parser
{
    /// <summary>An element; one that starts its line forms a fragment with those on the aligned lines below.</summary>
    private Node? ParseJsx(int p)
    {
        if (ParseJsxElement(p) is not { } first)
            return null;
        List<Node>? children = null;
        if (!Has(Limits.NoImplicitFragment) && (compilation.Source.StartsLine(p) || FollowsResultWord(p)))
        {
            while (TryAlignedLine(out var line) && _pos is var end && ParseJsxSibling(line.Start) is { } next)
            {
                (children ??= [NewJsxLine(), AsChild(first)]).Add(JsxTextOfTrivia(end, line.Start));
                children.Add(AsChild(next));
            }
        }
        return children is null ? first : Finish(new JsxElement("", [], [.. children, NewJsxLine()]), p);
    }

    private bool FollowsResultWord(int p)
    {
        while (IsSpace(At(p - 1)))
            p--;
        return WordAt(StartOfWord(p)) is "return" or "throw" or "yield" || (p >= 2 && ArrowEnd(p - 2) == p);
    }

    private Node? ParseJsxSibling(int p) => At(p) == '>' ? ParseJsxAngleChild(p) : At(p) == '<' ? ParseJsxElement(p) : null;

    private static Node AsChild(Node node) => node is JsxElement { IsChild: false } element
        ? new JsxElement(element.Name, element.Attributes, element.Children) { TypeArguments = element.TypeArguments, IsChild = true }.At(node)
        : node;

    private JsxText NewJsxLine() => new("\n" + new string(' ', _indent));

    private JsxText JsxTextOf(int start, int end) => new JsxText(_text.Substring(start, end - start)).At(start, end);

    /// <summary>Between the elements of an implicit fragment, comments become text in JavaScript's spelling.</summary>
    private JsxText JsxTextOfTrivia(int start, int end)
    {
        using var text = new PooledList<char>(end - start);
        var copied = start;
        foreach (var comment in compilation.Comments.Within(start, end))
        {
            text.Add(_text.AsSpan(copied, comment.Start - copied));
            text.Add(compilation.Comments.TextOf(comment));
            copied = comment.End;
        }

        text.Add(_text.AsSpan(copied, end - copied));
        return new JsxText(text.Items.ToString()).At(start, end);
    }

    /// <summary>The white space between lines of children. Comments there are code's, and must not become text.</summary>
    private JsxText JsxBreak(int start, int end) => _text.AsSpan(start, end - start).IsWhiteSpace() ? JsxTextOf(start, end) : NewJsxLine();

    private Node? ParseJsxElement(int p)
    {
        var start = _pos;
        _pos = p;
        return Memoized(Rule.Jsx, static parser => parser.ParseJsxElementHere()) ?? Backtrack(start);
    }

    private int JsxNameEnd(int p, bool allowsDots)
    {
        if (!Characters.IsNameStart(At(p)))
            return p;
        while (Characters.IsNamePart(At(p)) || At(p) == '-' || ((At(p) == ':' || (allowsDots && At(p) == '.')) && Characters.IsNameStart(At(p + 1))))
            p++;
        return p;
    }

    private JsxElement? ParseJsxElementHere()
    {
        var open = _pos++;
        _pos = JsxNameEnd(_pos, allowsDots: true);
        var name = _text.Substring(open + 1, _pos - open - 1);
        if (name.Length == 0 && At(_pos) is '.' or '#')
            name = _language.DefaultElement;
        if (name.Length == 0 && At(_pos) != '>')
            return null;

        var typeArguments = At(_pos) == '<' ? ParseTypeArguments(_pos) : null;
        List<Node> attributes = [];
        if (!ParseJsxAttributes(attributes))
            return null;
        var p = SkipJsxSpace(_pos);
        if (At(p, "/>"))
            return Take(new JsxElement(name, attributes, null) { TypeArguments = typeArguments }, open, p + 2);
        if (!EatAt(p, '>'))
        {
            ExpectCloser(p, ">", open);
            return null;
        }

        List<Node> children = [];
        if (_language.CoffeeJsx ? !ParseFreeJsxChildren(children) : !ParseIndentedJsxChildren(children))
            return null;
        if (!EatClosingTag(name, children))
        {
            if (_language.CoffeeJsx)
            {
                ExpectCloser(_pos, $"</{name}>", open);
                return null;
            }
            if (children.Count == 0 && name.Length > 0)
                return Finish(new JsxElement(name, attributes, null) { TypeArguments = typeArguments }, open);
            children.Add(NewJsxLine());
        }
        return Finish(new JsxElement(name, attributes, children) { TypeArguments = typeArguments }, open);
    }

    private int SkipJsxSpace(int p)
    {
        while (char.IsWhiteSpace(At(p)))
            p++;
        return p;
    }

    private bool EatClosingTag(string name, List<Node> children)
    {
        var p = SkipJsxSpace(_pos);
        if (!At(p, "</"))
            return false;
        var nameEnd = JsxNameEnd(p + 2, allowsDots: true);
        var close = SkipJsxSpace(nameEnd);
        if (At(close) != '>' || nameEnd - p - 2 != name.Length || !At(p + 2, name))
        {
            Fail(p, $"'</{name}>'");
            return false;
        }
        if (p > _pos)
            children.Add(JsxTextOf(_pos, p));
        _pos = close + 1;
        return true;
    }

    /// <summary>Children as JavaScript has them: anything up to the closing tag.</summary>
    private bool ParseFreeJsxChildren(List<Node> children)
    {
        while (true)
        {
            ParseJsxChildrenOnLine(children, isCode: false);
            if (!IsLineBreak(At(_pos)))
                return true;
            var end = SkipJsxSpace(_pos);
            children.Add(JsxTextOf(_pos, end));
            _pos = end;
        }
    }

    private bool ParseIndentedJsxChildren(List<Node> children)
    {
        ParseJsxChildrenOnLine(children, _language.JsxCodeSameLine);
        if (At(_pos) == '{')
            return false;
        if (_language.JsxCodeSameLine && SkipToLineEnd(_pos) > SkipJsxSpace(_pos))
        {
            Fail(SkipTrivia(_pos), "a child after the comment");
            return false;
        }
        if (!TryNextJsxLine(out var line) || line.Level <= _indent)
            return true;
        // What looks like a comment does not set the level, unless the children are nothing else.
        var level = TryDeeperLine(out var first) ? first.Level : line.Level;
        using var scope = Indented(level, _limits & Limits.NoIndentedArguments);
        while (TryNextJsxLine(out line) && line.Level == level && !At(line.Start, "</"))
        {
            var (end, count) = (_pos, children.Count);
            children.Add(JsxBreak(end, line.Start));
            _pos = line.Start;
            ParseJsxChildrenOnLine(children, _language.JsxCodeNested);
            if (_pos == line.Start)
            {
                children.RemoveRange(count, children.Count - count);
                _pos = end;
                break;
            }
        }
        return true;
    }

    /// <summary>Among children there are no comments: only blank lines are skipped.</summary>
    private bool TryNextJsxLine(out Line line)
    {
        var start = SkipJsxSpace(_pos);
        var lineStart = StartOfLine(start);
        line = new Line(start, IndentationAt(lineStart));
        return lineStart > _pos && start < _text.Length;
    }

    private void ParseJsxChildrenOnLine(List<Node> children, bool isCode)
    {
        using var scope = Embedded();
        while (_pos < _text.Length && !IsLineBreak(At(_pos)) && ParseJsxChild(isCode) is { } child)
            children.Add(AsChild(child));
    }

    private Node? ParseJsxChild(bool isCode)
    {
        var start = _pos;
        var p = isCode ? SkipSpace(start) : start;
        if (At(p, "<!--") && _text.IndexOf("-->", p + 4, StringComparison.Ordinal) is >= 0 and var close)
            return Take(new JsxText($"{{/*{_text.Substring(p + 4, close - p - 4).Replace("*/", "* /")}*/}}") { IsComment = true }, p, close + 3);
        if (At(p) == '<')
            return ParseJsxElement(p);
        if (At(p) == '>')
            return ParseJsxAngleChild(p);
        if (At(p) == '{' && (isCode ? ParseShortDeclaration(p) : null) is null && ParseJsxBraces(p, allowsSpread: true) is { } code)
            return code;

        _pos = start;
        if (isCode)
        {
            // A comment does not end the line: the code after it is the next child, wherever that stands.
            _pos = SkipToLineEnd(start) > SkipJsxSpace(start) ? SkipTrivia(start) : start;
            return (AtLineEnd(_pos) ? null : ParseJsxCode()) ?? Backtrack(start);
        }
        while (IsSpace(At(p)))
            p++;
        if (ParseArrowFunction(p) is { } arrow)
            return AsJsxCode(arrow);
        for (p = start; p < _text.Length && At(p) is not ('{' or '}' or '<' or '>' or '\n' or '\r');)
            p++;
        return p > start ? Take(JsxTextOf(start, p), start, p) : null;
    }

    /// <summary><c>&gt;code</c>, or <c>&gt;</c> above a block.</summary>
    private JsxCode? ParseJsxAngleChild(int p)
    {
        var start = _pos;
        _pos = p + 1;
        if (ParseIndentedBlock() is { } block)
            return Finish(new JsxCode(new StatementExpression(new DoBlock(block).At(block)).At(block)), p);
        return (AtLineEnd(_pos) ? null : ParseJsxCode()) ?? (JsxCode?)Backtrack(start);
    }

    private JsxCode? ParseJsxCode()
    {
        using var scope = With(Limits.NoOperatorOnAlignedLine | Limits.NoImplicitFragment);
        return (ParseDeclaration() ?? ParsePostfixed()) is { } code ? AsJsxCode(code) : null;
    }

    private JsxCode AsJsxCode(Node code)
    {
        // A comment at the end of an indented block is the block's.
        if (EndWithComments() is var end && end > _pos && code is StatementExpression or Function && Search.Any(code, node => node is Block && node.End == end))
            _pos = end;
        return Finish(new JsxCode(code), code.Start);
    }

    private JsxCode? ParseJsxBraces(int open, bool allowsSpread)
    {
        var start = _pos;
        using var scope = Embedded();
        _pos = open + 1;
        Node? value = null;
        if (At(SkipTrivia(_pos)) != '}')
        {
            var isIndented = TryDeeperLine(out var line);
            using var inner = Continued(isIndented ? line.Level : _indent);
            _pos = SkipTrivia(_pos);
            _itemStart = isIndented ? _pos : _itemStart;
            value = allowsSpread ? ParseDeclaration() : null;
            value ??= ParseListingExpression() ?? (allowsSpread ? ParseSpreadable() : null);
        }
        return EatCloser('}', open) ? Finish(new JsxCode(value), open) : (JsxCode?)Backtrack(start);
    }
}
