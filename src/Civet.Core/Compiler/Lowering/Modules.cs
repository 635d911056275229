using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Import paths, and the forms of import and export that ECMAScript lacks.</summary>
internal sealed class Modules(Compilation compilation)
{
    public Node Lower(Node statement, Rewriter children)
    {
        if (statement is ModuleClause { Source: { } source } clause)
        {
            var isTypeOnly = clause.IsTypeOnly || clause.ListsOnlyTypes;
            source.Specifier.Text = Rewrite(source.Specifier.Text, source.Specifier, isTypeOnly, clause is Import { IsDynamic: true });
        }
        if (statement is ExportList list && list.Bindings?.Exists(binding => binding.Name is ObjectLiteral) == true)
            return Construct(list, children);

        statement.RewriteChildren(children);
        return statement switch
        {
            Import { IsDynamic: true } import when import.Bindings?.Find(binding => binding.IsTypeOnly) is { } type =>
                compilation.Error(type, CompilerCodes.InvalidModuleSyntax, Import.TypeInBlock),
            Import { IsValue: true } import when import.Bindings?.Find(binding => binding.IsRest || binding.Alias is Destructuring) is { } pattern =>
                compilation.Error(pattern, CompilerCodes.InvalidModuleSyntax, "An import that is a value can list only names. Assign the module to a pattern instead."),
            Import { IsValue: true } import => AsValue(import).At(import),
            Import { IsDynamic: true } import => AsDeclaration(import).At(import),
            Import import when import.Bindings?.Exists(binding => binding.IsRest || binding.Alias is Destructuring) == true => Destructure(import),
            ExportList { IsTypeOnly: true, Bindings: null } =>
                compilation.Error(statement, CompilerCodes.InvalidModuleSyntax, "Civet has no 'export type *'. List the types in braces, or write 'export *'."),
            Export export => LowerDeclaration(export),
            _ => statement,
        };
    }

    public Node RewriteCall(Call call)
    {
        if (call.Arguments is [Literal { Kind: LiteralKind.String } path, ..])
        {
            var text = Rewrite(path.Text, path, call.IsType, isDynamic: !call.IsType, usesOptions: !call.IsType && !path.AllowsHoles);
            call.Arguments[0] = new Literal(LiteralKind.String, text).At(path);
        }
        return call;
    }

    private string Rewrite(string quoted, Node place, bool isTypeOnly, bool isDynamic, bool usesOptions = true)
    {
        var path = StringText.Unquote(quoted);
        var (line, column) = compilation.Source.Locate(place.Start);
        var reference = new ModuleReference(path, line + 1, column + 1, isTypeOnly, isDynamic);
        compilation.Imports.Add(reference);
        var rewritten = compilation.Options.RewriteImport is { } rewrite ? rewrite(reference) : usesOptions ? WithOutputExtension(path) : null;
        return rewritten is null ? quoted : StringText.Quote(rewritten);
    }

    private string? WithOutputExtension(string path)
    {
        var dot = path.LastIndexOf('.');
        var extension = path.Substring(Math.Max(dot, 0)) switch
        {
            (".ts" or ".mts" or ".cts") and var typed when compilation.Language.RewriteTsImports => typed.Replace('t', 'j'),
            ".civet" => compilation.Language.RewriteCivetImports,
            _ => null,
        };
        return extension is null ? null : path.Substring(0, dot) + extension;
    }

    private static Unary Load(ModuleSource source)
    {
        var call = Make.Call(Make.Word("import"), new Literal(LiteralKind.String, source.Specifier.Text).At(source.Specifier));
        if (source.Attributes is { } attributes)
            call.Arguments.Add(new ObjectLiteral([new Property(Make.Word(source.AttributesKeyword!), attributes)]));
        return new Unary("await", call);
    }

    private static Node AsValue(Import import)
    {
        var module = Make.Parens(Load(import.Source!));
        if (import.Bindings is not { } bindings)
            return import.Default is null ? module : Make.Member(module, "default");
        var (first, again) = bindings.Count > 1 ? Make.Once(module) : (module, module);
        Node Read(int i) => Make.Access(i == 0 ? first : again, bindings[i].Name);
        return new ObjectLiteral([.. bindings.Select((binding, i) => new Property(binding.Alias ?? binding.Name, Read(i)))]);
    }

    private static Declaration AsDeclaration(Import import)
    {
        var module = Load(import.Source!);
        Node? names = import.Bindings is { } bindings ? Pattern(bindings) : import.Namespace;
        if (import.Default is not { } name)
            return new Declaration("const", [Make.Bind(names!, module)]);
        if (names is null)
            return new Declaration("const", [Make.Bind(name, Make.Member(Make.Parens(module), "default"))]);
        var temp = new Temp();
        return new Declaration("const", [Make.Bind(temp, module), Make.Bind(name, Make.Member(temp, "default")), Make.Bind(names, temp)]);
    }

    private static ObjectPattern Pattern(IEnumerable<ModuleBinding> bindings) => new([.. bindings.Select(PatternPart)]);

    private static Binding PatternPart(ModuleBinding binding)
    {
        var key = binding.Alias is null ? null : binding.Name is Identifier name ? Make.Key(name) : binding.Name;
        return new Binding(binding.Alias ?? binding.Name) { IsRest = binding.IsRest, Key = key }.At(binding);
    }

    private static StatementList Destructure(Import import)
    {
        var bindings = import.Bindings!;
        var statements = Make.Statements().At(import);
        if (bindings.Exists(binding => binding.IsTypeOnly))
            statements.Items.Add(new Import(import.Source) { Bindings = bindings.FindAll(binding => binding.IsTypeOnly) });
        var module = new Temp("imports");
        statements.Items.Add(new Import(import.Source) { Default = import.Default, Namespace = module });
        statements.Items.Add(new Declaration("const", [Make.Bind(Pattern(bindings.Where(binding => !binding.IsTypeOnly)), module)]));
        statements.NeedsBraces = false;
        return statements;
    }

    private Node LowerDeclaration(Export export)
    {
        // A CoffeeScript class with a body has become an assignment.
        if (export is { Kind: ExportKind.Declaration, Value: Assignment wrapped })
        {
            export.Value = wrapped.Target is Identifier
                ? Make.Declare("var", wrapped.Target, wrapped.Value).At(wrapped)
                : compilation.Error(wrapped, CompilerCodes.InvalidModuleSyntax, "A class that is assigned to a property has no name to export.");
        }

        var names = export.Value switch
        {
            Declaration declaration => [.. declaration.Bindings.SelectMany(BoundNames.Of)],
            TypeDeclaration { Name: Identifier name } and not InterfaceDeclaration => [name],
            _ => new List<Identifier>(),
        };
        Node exports;
        if (export.Kind == ExportKind.Default && export.Value is Declaration or (TypeDeclaration and not InterfaceDeclaration))
        {
            if (names.Count != 1)
                return compilation.Error(export, CompilerCodes.InvalidModuleSyntax, "'export default' can declare only one name.");
            // The statement is still an export, so its value cannot run before it.
            if (export.Value is Declaration { Bindings: [{ Initializer: StatementExpression statement }] })
                statement.NeedsFunction = true;
            var value = new Identifier(names[0].Name);
            exports = new Export(ExportKind.Default, value) { IsTypeOnly = export.Value is TypeAlias or NamespaceDeclaration };
        }
        else if (export.Value is Declaration && names.Exists(name => name.Unescaped is not null))
        {
            exports = new ExportList(null) { Bindings = names.ConvertAll(name => new ModuleBinding(name, null)) };
        }
        else
        {
            return export;
        }
        return new StatementList([export.Value, exports]) { NeedsBraces = false }.At(export);
    }

    /// <summary><c>export {a: {b, c}}</c>: builds each object in a constant, from imports if there is a source.</summary>
    private Node Construct(ExportList list, Rewriter children)
    {
        var built = list.Bindings!.FindAll(binding => binding.Name is ObjectLiteral);
        if (list.IsTypeOnly || built.Exists(binding => binding.IsTypeOnly))
            return compilation.Error(list, CompilerCodes.InvalidModuleSyntax, "An export of types cannot build an object.");

        var statements = new StatementList([]) { NeedsBraces = false }.At(list);
        var import = new Import(list.Source) { Bindings = [] };
        children.Enter(list.Source);
        if (list.Source is not null)
            statements.Items.Add(import);
        foreach (var binding in built)
        {
            if (list.Source is not null)
                TakeFromImport((ObjectLiteral)binding.Name, import.Bindings);
            var constant = binding.Alias is Identifier name ? Temp.Like(name.Name) : new Temp();
            statements.Items.Add(Make.Declare("const", constant, children.Visit(binding.Name)));
            binding.Name = constant;
            // The public name must not keep the constant from having it.
            if (binding.Alias is Identifier { Unescaped: null } plain)
                binding.Alias = new Literal(LiteralKind.Word, plain.Name) { CommentsBefore = plain.CommentsBefore };
        }

        var forwarded = list.Source is null ? [] : list.Bindings.FindAll(binding => !built.Contains(binding));
        statements.Items.Add(new ExportList(null) { Bindings = list.Source is null ? list.Bindings : built });
        if (forwarded.Count > 0)
            statements.Items.Add(new ExportList(list.Source) { Bindings = forwarded });
        return statements;
    }

    private void TakeFromImport(ObjectLiteral literal, List<ModuleBinding> imports)
    {
        foreach (var part in literal.Properties)
        {
            if (part is Property { Key: not null, Value: ObjectLiteral nested })
            {
                TakeFromImport(nested, imports);
            }
            else if (part is Property { Value: Identifier name } property)
            {
                var import = imports.Find(known => known.Name.KeyName() == name.Name);
                if (import is null)
                    imports.Add(import = new ModuleBinding(name, Temp.Like(name.Name)));
                (property.Key, property.Value) = (property.Key ?? Make.Key(name), import.Alias!);
            }
            else
            {
                compilation.Error(part, CompilerCodes.InvalidModuleSyntax, "An object exported from another module can hold only that module's names.");
            }
        }
    }
}
