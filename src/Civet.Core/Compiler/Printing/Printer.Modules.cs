using Civet.Core.Syntax;

namespace Civet.Core.Printing;

// import and export.
internal sealed partial class Printer
{
    private void PrintModuleStatement(Statement statement)
    {
        switch (statement)
        {
            case Export export:
                PrintExport(export);
                return;
            case ImportAlias alias:
                Write(isJs ? "const " : "import ");
                Print(alias.Name);
                Write(" = ");
                Print(alias.Value);
                break;
            case ModuleClause clause:
                PrintModuleClause(clause);
                break;
        }
        EndStatement(statement);
    }

    private void PrintExport(Export export)
    {
        PrintDecorators(export.Decorators);
        Write(export.Kind switch
        {
            ExportKind.Declaration => "export ",
            ExportKind.Default => "export default ",
            _ => isJs ? "module.exports = " : "export = ",
        });
        _out.KeepOnLine();
        var value = export.Value;
        if (export.Kind == ExportKind.Declaration)
            _grammar.CheckDeclared(value);
        var isDeclaration = value is Statement or Function { Form: FunctionForm.Keyword, Name: not null } or ClassExpression { Name: not null };
        if (export.Kind != ExportKind.Assignment && isDeclaration)
        {
            PrintStatement(value);
            return;
        }
        if (value is Function { Form: FunctionForm.ThinArrow } || (value is ClassExpression && export.IsAmbient))
            Print(value);
        else
            PrintUnambiguously(value, isStatement: value is not ObjectLiteral);
        EndStatement(export);
    }

    private void PrintModuleClause(ModuleClause clause)
    {
        Write(clause is Import ? "import " : "export ");
        Write(clause.IsTypeOnly ? "type " : "");
        var bindings = clause.Bindings;
        if (isJs && bindings?.Exists(binding => binding.IsTypeOnly) == true)
        {
            bindings.FindAll(binding => binding.IsTypeOnly).ForEach(type => compilation.Comments.Drop(compilation.Comments.StartOfThoseBefore(type.Start), type.End));
            bindings = bindings.FindAll(binding => !binding.IsTypeOnly) is var values && (values.Count > 0 || clause is ExportList) ? values : null;
        }

        var hasNames = bindings is not null || clause.Namespace is not null || clause is ExportList;
        if (clause is Import { Default: { } name })
        {
            Print(name);
            Write(hasNames ? ", " : "");
        }
        if (bindings is not null)
            PrintList('{', bindings.ConvertAll(binding => Spell(binding, clause)), '}', -1);
        else if (hasNames)
            PrintKeyword(clause.Namespace is null ? "*" : "* as", clause.Namespace);
        if (clause.Source is not { } source)
            return;

        Write(hasNames || clause is Import { Default: not null } ? " from " : "");
        _out.Mark(source.Specifier.Start);
        PrintText(source.Specifier.Text, source.Specifier);
        if (source.Attributes is { } attributes)
        {
            Write($" {source.AttributesKeyword} ");
            Print(attributes);
        }
    }

    /// <summary>A binding as <c>name as alias</c>. The side that faces another module keeps a name as it was written.</summary>
    private static Node Spell(ModuleBinding binding, ModuleClause clause)
    {
        var (name, alias) = (binding.Name, binding.Alias ?? binding.Name);
        name = name is Identifier outer && clause.Source is not null ? Make.Key(outer) : name;
        alias = alias is Identifier exported && clause is ExportList ? Make.Key(exported) : alias;
        var spelled = binding.Alias is null && name.KeyName() == alias.KeyName() ? name : new ModuleBinding(name, alias);
        return (binding.IsTypeOnly ? new Unary("type", spelled) : spelled).At(binding);
    }
}
