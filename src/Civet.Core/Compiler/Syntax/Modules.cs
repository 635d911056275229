namespace Civet.Core.Syntax;

/// <summary>The path of an import. <c>Text</c> is a quoted string.</summary>
internal sealed class ModuleSpecifier(string text) : Node
{
    public string Text = text;
}

/// <summary><c>from "path" with {…}</c>.</summary>
internal sealed class ModuleSource(ModuleSpecifier specifier) : Node
{
    public readonly ModuleSpecifier Specifier = specifier;
    public string? AttributesKeyword;
    public Node? Attributes;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.Enter(Specifier);
        Attributes = rewriter.Visit(Attributes);
    }
}

/// <summary><c>name as alias</c>. Before lowering, an import's alias may be a pattern and an export's name an object.</summary>
internal sealed class ModuleBinding(Node name, Node? alias) : Node
{
    public Node Name = name;
    public Node? Alias = alias;
    public bool IsTypeOnly;
    public bool IsRest;

    public override void RewriteChildren(Rewriter rewriter)
    {
        Name = rewriter.Visit(Name);
        Alias = rewriter.Visit(Alias);
    }
}

/// <summary>An import, or an export of names.</summary>
internal abstract class ModuleClause(ModuleSource? source) : Statement
{
    public ModuleSource? Source = source;
    public List<ModuleBinding>? Bindings;

    /// <summary>The name after <c>* as</c>.</summary>
    public Node? Namespace;

    public bool IsTypeOnly;

    /// <summary>Whether each name in it is marked <c>type</c>.</summary>
    public bool ListsOnlyTypes =>
        Bindings is { Count: > 0 } && this is not Import { Default: not null } && Bindings.TrueForAll(binding => binding.IsTypeOnly);

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.Enter(Namespace);
        rewriter.EnterAll(Bindings);
        rewriter.Enter(Source);
    }
}

internal sealed class Import(ModuleSource? source) : ModuleClause(source)
{
    public const string TypeInBlock = "A type cannot be imported inside a block. Move it to an import at the top of the file.";

    public Identifier? Default;

    /// <summary>Whether it stands inside a block, where it becomes <c>await import(…)</c>.</summary>
    public bool IsDynamic;

    /// <summary>Whether it stands where a value is needed.</summary>
    public bool IsValue;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.Enter(Default);
        base.RewriteChildren(rewriter);
    }
}

/// <summary><c>export {…}</c>, or without bindings <c>export *</c>.</summary>
internal sealed class ExportList(ModuleSource? source) : ModuleClause(source);

internal enum ExportKind { Declaration, Default, Assignment }

internal sealed class Export(ExportKind kind, Node value) : Statement
{
    public readonly ExportKind Kind = kind;
    public Node Value = value;
    public List<Node>? Decorators;

    /// <summary>Whether it names something that JavaScript output leaves out.</summary>
    public bool IsTypeOnly;

    /// <summary>Whether it is <c>export a = 1</c>, whose keyword the declaration mode chooses.</summary>
    public bool HasImplicitKeyword;

    /// <summary>Whether it is a default export inside <c>declare</c>, where even a class without a name is a declaration.</summary>
    public bool IsAmbient;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.VisitAll(Decorators);
        Value = rewriter.Visit(Value);
    }
}

/// <summary><c>import a = require("a")</c>.</summary>
internal sealed class ImportAlias(Identifier name, Node value) : Statement
{
    public readonly Identifier Name = name;
    public Node Value = value;

    public override void RewriteChildren(Rewriter rewriter)
    {
        rewriter.Enter(Name);
        Value = rewriter.Visit(Value);
    }
}
