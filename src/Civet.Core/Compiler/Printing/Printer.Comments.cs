using Civet.Core.Syntax;

namespace Civet.Core.Printing;

// Second copies of comments, for code that lowering uses twice. The weaver places only the first.
internal sealed partial class Printer
{
    private HashSet<int>? _placedComments;
    private HashSet<Node>? _printed;

    /// <summary>Lowering copies links, so these go by their place.</summary>
    private HashSet<int>? _printedSteps;

    /// <summary>The outermost node that is being printed for a second time.</summary>
    private Node? _repeating;

    private void PlaceComments(int position)
    {
        _out.Mark(position, MarkKind.TakesComments);
        if (compilation.Comments.InlineBefore(position) is { } comments && !(_placedComments ??= []).Add(position) && _repeating is null)
            WriteInline(comments);
    }

    private void MarkCommentsAfter(Node? node)
    {
        if (node is { End: > 0 } && compilation.Comments.HasInline)
            _out.Mark(compilation.Comments.EndOfThoseAfter(node.End), MarkKind.TakesComments);
    }

    private void RepeatInnerComments(Node node)
    {
        var mayHoldComments = node is { Start: >= 0 } and not (Identifier or Literal or JsxText or Link { LinkStart: >= 0 });
        if (_repeating is null && mayHoldComments && !(_printed ??= []).Add(node))
            Repeat(node, node.Start);
    }

    private void RepeatCommentsOfStep(Link link)
    {
        var mayHoldComments = link is { LinkStart: >= 0 } and not IndexAccess { Index: Temp };
        if (_repeating is null && mayHoldComments && !(_printedSteps ??= []).Add(link.LinkStart))
            Repeat(link, link.LinkStart);
    }

    private void Repeat(Node node, int start)
    {
        _repeating = node;
        var table = compilation.Comments;
        WriteInline(table.Within(start, node.End).Where(comment => table.IsInline(comment) && !table.IsDropped(comment)));
    }

    private void WriteInline(IEnumerable<Comment> comments)
    {
        foreach (var comment in comments)
            Write(compilation.Comments.TextOf(comment).ToString() + " ");
    }

    private void PrintCommentsAgain(RepeatedComments repeated)
    {
        var comments = compilation.Comments.Within(Math.Max(repeated.From, compilation.PrologueEnd), repeated.To).ToList();
        comments.RemoveAll(comment => repeated.Except?.Exists(range => range.Start <= comment.Start && comment.Start < range.End) == true);
        if (comments.Count > 0 && _unterminated == _out.Length)
            Write(';');
        foreach (var comment in comments)
        {
            _out.NewLine();
            _out.Text.Add(compilation.Comments.TextOf(comment));
        }
    }
}
