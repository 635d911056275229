using Civet.Core.Syntax;

namespace Civet.Core.Printing;

/// <summary>Prints a lowered tree, breaking lines where the source does. In JavaScript mode it leaves the types out.</summary>
internal sealed partial class Printer(Compilation compilation, TempNames names, Output output, bool isJs)
{
    private readonly SourceText _source = compilation.Source;
    private readonly Output _out = output;
    private readonly OutputGrammar _grammar = new(compilation);
    private int _depth;

    /// <summary>Where the statement being printed starts. Its first token has had its line break, wherever it is now.</summary>
    private int _statementStart;

    public static Output Print(Compilation compilation, List<Node> directives, Block program)
    {
        var output = new Output(compilation.Source.Text.Length + (compilation.Source.Text.Length / 4));
        var printer = new Printer(compilation, new TempNames(program, compilation.AvoidedNames), output, compilation.Options.Js);
        // Only comments may precede the first directive, and `#!` and `/// <reference>` must precede the helpers.
        output.Mark(directives.Count > 0 && directives[0].Start >= 0 ? directives[0].Start : compilation.PrologueEnd, MarkKind.TakesComments);
        printer.PrintStatements(directives);
        printer._directivesEnd = compilation.Helpers.IsEmpty ? output.Length : -1;
        printer.PrintStatements(program.Statements);
        output.NewLine();
        return CommentWeaver.Weave(compilation, output);
    }

    private void Write(string text) => _out.Write(text);

    private void Write(char c) => _out.Write(c);

    private bool IsInSource(string text, int position) => position >= 0 && string.CompareOrdinal(_source.Text, position, text, 0, text.Length) == 0;

    /// <summary>Maps a keyword that no node starts with, if it was written there.</summary>
    private void MarkKeyword(string keyword, int position)
    {
        if (IsInSource(keyword, position))
            _out.Mark(position, MarkKind.Mapped);
    }

    private void MarkKeywordBefore(string keyword, Node next)
    {
        var end = next.Start;
        while (end > 0 && _source.Text[end - 1] is ' ' or '(')
            end--;
        MarkKeyword(keyword, end - keyword.Length);
    }

    [MethodImpl(Jit.Hot)]
    private void Print(Node node)
    {
        if ((++_depth & 15) == 0)
            RuntimeHelpers.EnsureSufficientExecutionStack();
        if (node.CommentsBefore >= 0)
            PlaceComments(node.CommentsBefore);
        if (compilation.Comments.HasInline)
            RepeatInnerComments(node);
        _out.Mark(node.Start);
        switch (node)
        {
            case Identifier name:
                Write(name.Name);
                break;
            case Link link:
                PrintLink(link);
                break;
            case Literal literal:
                _grammar.CheckLiteral(literal);
                PrintText(literal.Text, literal);
                break;
            case Temp temp:
                Write(names.Of(temp));
                break;
            default:
                if (!PrintExpression(node) && !PrintPattern(node) && !PrintType(node) && !PrintJsx(node) && !compilation.HasErrors)
                    compilation.Error(node, CompilerCodes.MisplacedStatement, "This cannot stand where a value is needed.");
                break;
        }
        _out.Mark(node.CommentsAfter, MarkKind.TakesComments);
        _depth--;
        _repeating = _repeating == node ? null : _repeating;
    }

    /// <summary>Text in which nothing is a comment, whatever the parser took it for while it speculated.</summary>
    private void PrintText(string text, Node origin)
    {
        Write(text);
        if (origin.End - origin.Start > 1 && _source.Text.AsSpan(origin.Start, origin.End - origin.Start).IndexOfAny('/', '#') >= 0)
            Erase(origin);
    }

    /// <summary>Leaves a node out, and its comments with it.</summary>
    private void Erase(Node node) => compilation.Comments.Drop(node.Start, node.End);

    private bool StartsLine(int position) => position > _statementStart && _source.StartsLine(position) && _out.CanBreak;

    /// <summary>Prints after a space, or on a new line if the source has it so.</summary>
    private void PrintSpaced(Node node)
    {
        if (StartsLine(node.Start) && node is not (ObjectLiteral or ArrayLiteral or ObjectType or TupleType))
        {
            _out.Indent();
            _out.NewLine();
            Print(node);
            _out.Dedent();
            return;
        }
        Write(' ');
        Print(node);
    }

    /// <summary>Prints items in brackets, each on a new line if the source has it so.</summary>
    [MethodImpl(Jit.Hot)]
    private void PrintList<T>(char open, List<T> items, char close, int end, char separator = ',') where T : Node
    {
        var isPadded = open == '{' && items.Count > 0;
        var isTall = false;
        Write(open);
        for (var i = 0; i < items.Count; i++)
        {
            if (i > 0)
                Write(separator);
            if (StartsLine(items[i].Start) && (open != '(' || isTall || items[i] is not ObjectLiteral { IsImplicit: true }))
            {
                if (!isTall)
                    _out.Indent();
                isTall = true;
                _out.NewLine();
            }
            else if (i > 0 || isPadded)
            {
                Write(' ');
            }
            Print(items[i]);
        }
        if (items is [.., Hole or Binding { Target: Hole }])
            Write(',');
        if (isTall)
        {
            _out.Dedent();
            _out.NewLine();
        }
        else if (isPadded)
        {
            Write(' ');
        }
        MarkCloser(end, close);
        Write(close);
    }

    /// <summary>Maps the bracket that ends a node, if it was written there.</summary>
    private void MarkCloser(int end, char close)
    {
        if (end > 0 && _source.Text[end - 1] == close)
            _out.Mark(end - 1);
    }

    private void PrintSeparated(List<Node> items)
    {
        for (var i = 0; i < items.Count; i++)
        {
            if (i == 0)
            {
                Print(items[i]);
                continue;
            }
            Write(',');
            PrintSpaced(items[i]);
        }
    }
}
