namespace Civet.Core.Syntax;

internal sealed class Signature(List<Binding> parameters) : Node
{
    public List<TypeParameter>? TypeParameters;
    public List<Binding> Parameters = parameters;
    public Node? ReturnType;

    /// <summary>Where its <c>)</c> stands in the source, or -1.</summary>
    public int Closer = -1;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.EnterAll(TypeParameters);
        rewriter.EnterAll(Parameters);
        ReturnType = rewriter.Visit(ReturnType);
    }
}

internal enum FunctionForm { Keyword, ThinArrow, Arrow, Method, Getter, Setter, Constructor }

internal sealed class Function(FunctionForm form, Signature signature, Node? body) : Node
{
    public FunctionForm Form = form;
    public Node? Name;
    public readonly Signature Signature = signature;

    /// <summary>A block, an arrow's expression, or before lowering null if none was written.</summary>
    public Node? Body = body;

    public bool IsAsync;
    public bool IsGenerator;

    /// <summary>The parameter of a function made from <c>&amp;</c> or an operator section, which a pipe may inline.</summary>
    public Temp? ShorthandParameter;

    /// <summary>Whether a <c>.</c> made it of the start of a chain, so that what keeps that start's value is inside it.</summary>
    public bool IsCutOff;

    /// <summary>Whether it returns its last value even when implicit returns are off.</summary>
    public bool AlwaysReturns;

    /// <summary>Whether it only declares a type, as an overload or an abstract method does.</summary>
    public bool IsSignature;

    public bool IsMember => Form is FunctionForm.Method or FunctionForm.Getter or FunctionForm.Setter or FunctionForm.Constructor;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.Enter(Name);
        rewriter.Enter(Signature);
        Body = rewriter.Visit(Body);
    }
}

internal sealed class ClassExpression(Node? name, List<Node> members) : Node
{
    public Node? Name = name;
    public List<Node> Members = members;
    public List<Node>? Decorators;
    public bool IsAbstract;
    public List<TypeParameter>? TypeParameters;
    public Node? Base;
    public List<Node>? Mixins;
    public List<Node>? Interfaces;

    /// <summary>The object before the last dot of CoffeeScript's <c>class a.B</c>, which gets the class as a property.</summary>
    public Node? Owner;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.VisitAll(Decorators);
        Owner = rewriter.Visit(Owner);
        rewriter.Enter(Name);
        rewriter.EnterAll(TypeParameters);
        Base = rewriter.Visit(Base);
        rewriter.VisitAll(Mixins);
        rewriter.VisitAll(Interfaces);
        rewriter.VisitAll(Members);
    }
}

/// <summary>A member of a class, an object literal or an object type.</summary>
internal abstract class Member(Node? key) : Node
{
    public Node? Key = key;
    public List<Node>? Decorators;
    public List<string> Modifiers = [];

    /// <summary><c>?</c>, <c>!</c>, or in a mapped type <c>-?</c> or <c>+?</c>.</summary>
    public string? Marker;

    /// <summary>CoffeeScript's <c>name: =&gt;</c>: a method that the constructor binds, or if static a field that holds the arrow.</summary>
    public bool IsBound;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.VisitAll(Decorators);
        Key = rewriter.Visit(Key);
    }
}

/// <summary>A method, or without a key a call signature.</summary>
internal sealed class Method(Node? key, Function function) : Member(key)
{
    public readonly Function Function = function;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        rewriter.Enter(Function);
    }
}

internal sealed class Field(Node key) : Member(key)
{
    public Node? Type;
    public Node? Value;

    /// <summary>CoffeeScript's <c>name: value</c>, which is assigned to the prototype or the class once that exists.</summary>
    public bool IsCoffeeProperty;

    public override void RewriteChildren(Rewriter rewriter)
    {
        base.RewriteChildren(rewriter);
        Type = rewriter.Visit(Type);
        Value = rewriter.Visit(Value);
    }
}

internal sealed class StaticBlock(Block body) : Node
{
    public readonly Block Body = body;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.Enter(Body);
}

/// <summary>A statement in the body of a CoffeeScript class, which runs with the class as <c>this</c>.</summary>
internal sealed class ClassBodyStatement(Block body) : Node
{
    public readonly Block Body = body;

    public override void RewriteChildren(Rewriter rewriter) => rewriter.Enter(Body);
}
