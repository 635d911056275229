namespace Civet.Core.Syntax;

// Types share Identifier, Literal, Template, MemberAccess, IndexAccess, Instantiation, Unary, Parenthesized and
// Conditional with values. Civet's type shorthands need no context, so the parser writes them out.

/// <summary>Types joined by <c>|</c> and <c>&amp;</c>. Each has the operator before it; the first may have none.</summary>
internal sealed class CompositeType(List<Node> members, List<string?> operators) : Node
{
    public readonly List<Node> Members = members;
    public readonly List<string?> Operators = operators;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.VisitAll(Members);
}

internal sealed class ArrayType(Node element) : Wrapper(element);

/// <summary><c>T?</c> or <c>T??</c>.</summary>
internal sealed class NullableType(Node type, bool includesNull) : Wrapper(type)
{
    public readonly bool IncludesNull = includesNull;
}

internal sealed class TupleType(List<Node> elements) : Node
{
    public readonly List<Node> Elements = elements;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.VisitAll(Elements);
}

internal sealed class TupleElement(Node type) : Wrapper(type)
{
    public Identifier? Name;
    public bool IsOptional;
    public bool IsRest;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.Enter(Name);
        base.RewriteChildren(rewriter);
    }
}

internal sealed class ObjectType(List<Node> members) : Node
{
    public readonly List<Node> Members = members;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.VisitAll(Members);
}

/// <summary>The key <c>[name: Type]</c> or <c>[name in Type as Rename]</c>.</summary>
internal sealed class IndexKey(Identifier name, Node type, bool isMapped) : Wrapper(type)
{
    public readonly Identifier Name = name;
    public readonly bool IsMapped = isMapped;
    public Node? Rename;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.Enter(Name);
        base.RewriteChildren(rewriter);
        Rename = rewriter.Visit(Rename);
    }
}

internal sealed class FunctionType(string prefix, Signature signature) : Node
{
    /// <summary>Empty, <c>new </c> or <c>abstract new </c>.</summary>
    public readonly string Prefix = prefix;

    public readonly Signature Signature = signature;
    public bool IsAsync;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.Enter(Signature);
}

/// <summary><c>Left extends Right</c> or <c>left is Right</c>.</summary>
internal sealed class TypeTest(Node left, string word, Node right) : Node
{
    public Node Left = left;
    public readonly string Word = word;
    public Node Right = right;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Left = rewriter.Visit(Left);
        Right = rewriter.Visit(Right);
    }
}

internal sealed class TypeParameter(Identifier name) : Node
{
    public readonly Identifier Name = name;
    public string Modifiers = "";
    public Node? Constraint;
    public Node? Default;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.Enter(Name);
        Constraint = rewriter.Visit(Constraint);
        Default = rewriter.Visit(Default);
    }
}

/// <summary>A declaration that exists only in TypeScript, or that JavaScript needs rewritten.</summary>
internal abstract class TypeDeclaration(Node? name) : Statement
{
    public readonly Node? Name = name;
    public List<TypeParameter>? TypeParameters;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.Enter(Name);
        rewriter.EnterAll(TypeParameters);
    }
}

internal sealed class TypeAlias(Identifier name, Node type) : TypeDeclaration(name)
{
    public Node Type = type;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        Type = rewriter.Visit(Type);
    }
}

internal sealed class InterfaceDeclaration(Identifier name, List<Node>? bases, ObjectType body) : TypeDeclaration(name)
{
    public readonly List<Node>? Bases = bases;
    public readonly ObjectType Body = body;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        rewriter.VisitAll(Bases);
        rewriter.Enter(Body);
    }
}

internal sealed class EnumDeclaration(Identifier name, List<Binding> members, bool isConst) : TypeDeclaration(name)
{
    public readonly List<Binding> Members = members;
    public readonly bool IsConst = isConst;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        rewriter.EnterAll(Members);
    }
}

/// <summary><c>namespace A</c>, <c>module "a"</c> or <c>global</c>.</summary>
internal sealed class NamespaceDeclaration(string keyword, Node? name, Block? body) : TypeDeclaration(name)
{
    public readonly string Keyword = keyword;
    public readonly Block? Body = body;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        rewriter.Enter(Body);
    }
}

/// <summary><c>declare …</c>.</summary>
internal sealed class AmbientDeclaration(Node declaration) : TypeDeclaration(null)
{
    public readonly Node Declaration = declaration;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.Enter(Declaration);
}
