using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Gives <c>break for</c>, <c>continue while</c> and their like a label on the loop that they name.</summary>
internal sealed class Jumps(Compilation compilation)
{
    private List<Loop> _loops = [];

    public Node InFunction(Function function, Rewriter children)
    {
        var outer = _loops;
        _loops = outer.Count == 0 ? outer : [];
        function.RewriteChildren(children);
        _loops = outer;
        return function;
    }

    public void InLoop(Loop loop, Rewriter children)
    {
        _loops.Add(loop);
        loop.RewriteChildren(children);
        _loops.RemoveAt(_loops.Count - 1);
    }

    public Node Resolve(Jump jump)
    {
        if (jump.TargetKeyword is not { } keyword)
            return jump;
        if (keyword == "switch")
            return compilation.Error(jump, CompilerCodes.InvalidJump, $"'{jump.Keyword} switch' is allowed only as 'continue switch' at the end of a 'when' clause.");
        if (_loops.FindLast(loop => loop.Keyword == keyword) is not { } target)
            return compilation.Error(jump, CompilerCodes.InvalidJump, $"There is no '{keyword}' loop around this '{jump.Keyword}' in the same function.");
        jump.Label = target.Label ??= new Temp("_" + keyword);
        return jump;
    }

    /// <summary>For a labelled loop whose value the reference does not gather.</summary>
    public static void RefuseValues(Compilation compilation, Node statement)
    {
        foreach (var jump in Search.All(statement as Labeled, static node => node is Jump { Value: not null }, Search.IsFunction).Cast<Jump>())
            compilation.Error(jump, CompilerCodes.InvalidJump, $"'{jump.Keyword} with' needs a loop whose value is used. Here, a labelled one has none.");
    }
}
