namespace Civet.Core.Syntax;

/// <summary>Finds nodes in a tree, in output order.</summary>
internal sealed class Search : Rewriter
{
    private readonly Func<Node, bool> _matches;
    private readonly Func<Node, bool>? _skips;
    private readonly List<Node>? _found;
    private bool _isDone;

    private Search(Func<Node, bool> matches, Func<Node, bool>? skips, List<Node>? found) => (_matches, _skips, _found) = (matches, skips, found);

    public static bool IsFunction(Node node) => node is Function;

    public static bool HasOwnThis(Node node) => node is Function { Form: not FunctionForm.Arrow };

    /// <summary>Whether any node matches. A skipped node is tested, but not looked into.</summary>
    public static bool Any(Node? root, Func<Node, bool> matches, Func<Node, bool>? skips = null)
    {
        var search = new Search(matches, skips, null);
        search.Enter(root);
        return search._isDone;
    }

    public static List<Node> All(Node? root, Func<Node, bool> matches, Func<Node, bool>? skips = null)
    {
        List<Node> found = [];
        new Search(matches, skips, found).Enter(root);
        return found;
    }

    public static bool Awaits(Node? body) =>
        Any(body, static node => node is Unary { Operator: "await" } or IteratingHead { Awaits: true }, IsFunction);

    public static bool Yields(Node? body) => Any(body, static node => node is Yield, IsFunction);

    /// <summary>Whether the code uses a word, such as <c>this</c>, that a <c>function</c> around it would capture.</summary>
    public static bool Uses(Node? body, string word) => Any(body, node => node.IsWord(word), HasOwnThis);

    [MethodImpl(Jit.Hot)]
    protected override Node Rewrite(Node node)
    {
        if (_isDone)
            return node;
        if (_matches(node))
        {
            _found?.Add(node);
            _isDone = _found is null;
        }
        return _skips?.Invoke(node) == true ? node : Descend(node);
    }
}

/// <summary>Replaces the nodes for which a function returns another, without looking into the replacements.</summary>
internal sealed class Substitution(Func<Node, Node?> replace) : Rewriter
{
    public static Node Apply(Node root, Node old, Node replacement) => new Substitution(node => node == old ? replacement : null).Visit(root);

    [MethodImpl(Jit.Hot)]
    protected override Node Rewrite(Node node) => replace(node) ?? Descend(node);
}
