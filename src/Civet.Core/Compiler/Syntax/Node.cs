namespace Civet.Core.Syntax;

/// <summary>A piece of a program. Lowering rewrites the tree in place, so nodes are mutable.</summary>
internal abstract class Node
{
    /// <summary>Where the node starts in the source, or -1 if the compiler made it up.</summary>
    public int Start = -1;

    public int End = -1;

    /// <summary>Few nodes have any, and the size of the tree sets how long a garbage collection takes.</summary>
    private Notes? _notes;

    /// <summary>
    /// A source position whose preceding comments move to just before this node, or -1. Those within a line come again
    /// each time that the position is printed.
    /// </summary>
    public int CommentsBefore
    {
        get => _notes?.CommentsBefore ?? -1;
        set => _notes = value == CommentsBefore ? _notes : AllNotes with { CommentsBefore = value };
    }

    /// <summary>A source position whose preceding comments move to just after this node, or -1.</summary>
    public int CommentsAfter
    {
        get => _notes?.CommentsAfter ?? -1;
        set => _notes = value == CommentsAfter ? _notes : AllNotes with { CommentsAfter = value };
    }

    /// <summary>Declarations that this node needs before the statement that holds it.</summary>
    public List<Node>? Hoists
    {
        get => _notes?.Hoists;
        set => _notes = value == Hoists ? _notes : AllNotes with { Hoists = value };
    }

    /// <summary>Backs <see cref="Identifier.Unescaped"/>.</summary>
    protected string? Spelling
    {
        get => _notes?.Spelling;
        set => _notes = value == Spelling ? _notes : AllNotes with { Spelling = value };
    }

    private Notes AllNotes => _notes ?? Notes.None;

    public virtual void RewriteChildren(Rewriter rewriter)
    {
    }

    /// <summary>Immutable, so that a copy of a node can share it.</summary>
    private sealed record Notes(int CommentsBefore, int CommentsAfter, List<Node>? Hoists, string? Spelling)
    {
        public static readonly Notes None = new(-1, -1, null, null);
    }
}

/// <summary>A node that cannot stand where a value is needed. Any other node in a block is an expression statement.</summary>
internal abstract class Statement : Node
{
    /// <summary>Statements that the compiler adds right after this one. They never give a block its value.</summary>
    public List<Node>? After;
}

/// <summary>
/// Source that parses but has no meaning. The parser speculates and so cannot report it; it is an error only if it
/// ends up in the final tree.
/// </summary>
internal sealed class Invalid(string code, string message) : Node
{
    public readonly string Code = code;
    public readonly string Message = message;

    /// <summary>Whether it stands for a type that does no harm in JavaScript output, which leaves it out.</summary>
    public bool IsErasable;
}

internal static class NodeExtensions
{
    public static T At<T>(this T node, int start, int end) where T : Node
    {
        node.Start = start;
        node.End = end;
        return node;
    }

    public static T At<T>(this T node, Node origin) where T : Node => node.At(origin.Start, origin.End);

    /// <summary>Has the comments before the node on its line come along each time that lowering uses it.</summary>
    public static T RepeatingComments<T>(this T node) where T : Node
    {
        node.CommentsBefore = node.CommentsBefore < 0 ? node.Start : node.CommentsBefore;
        return node;
    }

    public static T Hoisting<T>(this T node, Node declaration) where T : Node
    {
        (node.Hoists ??= []).Add(declaration);
        return node;
    }
}
