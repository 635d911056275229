using Civet.Core.Syntax;

namespace Civet.Core.Printing;

// Types and their declarations.
internal sealed partial class Printer
{
    /// <summary>The type last printed as a function's whole result, the only place for a predicate.</summary>
    private Node? _result;

    /// <summary>Whether JavaScript output leaves the whole statement or member out.</summary>
    private static bool IsTypeOnly(Node node) => node switch
    {
        TypeDeclaration or Function { IsSignature: true } or Method { Function.IsSignature: true, Marker: null } => true,
        Export { Value: Function { Form: FunctionForm.Keyword, Body: Block { IsAbsent: true } } } => true,
        Member member => member.Modifiers.Contains("declare") || member.Modifiers.Contains("abstract"),
        Export export => export.IsTypeOnly || IsTypeOnly(export.Value),
        ModuleClause clause => clause.IsTypeOnly || clause is Import { ListsOnlyTypes: true },
        _ => false,
    };

    /// <summary>Prints a type after its separator, unless the output is JavaScript.</summary>
    /// <param name="separator">What stands before the type.</param>
    /// <param name="type">The type, if there is one.</param>
    /// <param name="annotatedEnd">Where what it annotates ends, or -1; the comments from there on go with the type.</param>
    private void PrintTyped(string separator, Node? type, int annotatedEnd)
    {
        if (type is null)
            return;
        if (isJs)
        {
            // A type that is far from what it annotates was inherited from elsewhere, and the comments in between stay.
            const int farthest = 200;
            var isAdjacent = annotatedEnd >= 0 && type.Start - annotatedEnd is >= 0 and < farthest;
            compilation.Comments.Drop(isAdjacent ? annotatedEnd : compilation.Comments.StartOfThoseBefore(type.Start), type.End);
            return;
        }
        Write(separator);
        Print(type);
    }

    private void PrintTypeParameters(List<TypeParameter>? parameters, bool disambiguatesJsx = false)
    {
        if (parameters is null)
            return;
        if (isJs)
        {
            compilation.Comments.Drop(parameters[0].Start, parameters[^1].End);
            return;
        }
        Write('<');
        PrintSeparated([.. parameters]);
        // In a .tsx file, `<T>(…)` would start an element.
        Write(disambiguatesJsx && parameters.Count == 1 ? ",>" : ">");
    }

    private bool PrintType(Node node)
    {
        switch (node)
        {
            case CompositeType composite:
                PrintComposite(composite);
                break;
            case ArrayType array:
                Print(array.Operand);
                Write("[]");
                break;
            case TupleType tuple:
                PrintList('[', tuple.Elements, ']', tuple.End);
                break;
            case TupleElement element:
                PrintTupleElement(element);
                break;
            case ObjectType members when members.Members.Exists(member => member is Method || StartsLine(member.Start)):
                PrintMembers(members.Members, members);
                break;
            case ObjectType members:
                PrintList('{', members.Members, '}', members.End, separator: ';');
                break;
            case IndexKey key:
                Write('[');
                Print(key.Name);
                PrintTyped(key.IsMapped ? " in " : ": ", key.Operand, -1);
                PrintTyped(" as ", key.Rename, -1);
                Write(']');
                break;
            case FunctionType function:
                Write(function.Prefix);
                PrintSignature(function.Signature, " => ");
                break;
            case TypeTest test:
                if (test != _result)
                    _grammar.CheckInnerType(test);
                Print(test.Left);
                PrintTyped($" {test.Word} ", test.Right, -1);
                break;
            case Invalid invalid:
                _grammar.Refuse(invalid, invalid.Code, invalid.Message);
                break;
            case TypeParameter parameter:
                Write(parameter.Modifiers);
                Print(parameter.Name);
                PrintTyped(" extends ", parameter.Constraint, -1);
                PrintTyped(" = ", parameter.Default, -1);
                break;
            default:
                return false;
        }
        return true;
    }

    private void PrintComposite(CompositeType composite)
    {
        for (var i = 0; i < composite.Members.Count; i++)
        {
            if (composite.Operators[i] is not { } @operator)
            {
                Print(composite.Members[i]);
                continue;
            }
            Write(i == 0 ? @operator : " " + @operator);
            PrintSpaced(composite.Members[i] is FunctionType function ? Make.Parens(function) : composite.Members[i]);
        }
    }

    private void PrintTupleElement(TupleElement element)
    {
        Write(element.IsRest ? "..." : "");
        if (element.Name is { } name)
        {
            _grammar.CheckTupleLabel(name);
            Print(name);
            Write(element.IsOptional ? "?: " : ": ");
        }
        Print(element.Operand);
        Write(element is { Name: null, IsOptional: true } ? "?" : "");
    }

    private bool PrintTypeDeclaration(Statement statement)
    {
        switch (statement)
        {
            case TypeAlias alias:
                PrintTypeHeader("type", alias);
                Write(" =");
                PrintSpaced(alias.Type);
                Write(';');
                break;
            case InterfaceDeclaration declaration:
                PrintTypeHeader("interface", declaration);
                Write(declaration.Bases is null ? "" : " extends ");
                PrintSeparated(declaration.Bases ?? []);
                Write(' ');
                PrintMembers(declaration.Body.Members, declaration.Body);
                break;
            case EnumDeclaration enumeration:
                PrintTypeHeader(enumeration.IsConst ? "const enum" : "enum", enumeration);
                enumeration.Members.ForEach(member => member.Target = member.Target is Identifier name ? Make.Key(name) : member.Target);
                Write(' ');
                var outer = _owner;
                _owner = enumeration;
                PrintList('{', enumeration.Members, '}', enumeration.End);
                _owner = outer;
                break;
            case NamespaceDeclaration space:
                PrintTypeHeader(space.Keyword, space);
                Write(space.Body is null ? ";" : " ");
                if (space.Body is { } body)
                    PrintBraces(body);
                break;
            case AmbientDeclaration ambient:
                Write("declare ");
                _out.KeepOnLine();
                if (ambient.Declaration is ClassExpression)
                    Print(_declared = ambient.Declaration);
                else
                    PrintStatement(ambient.Declaration);
                break;
            default:
                return false;
        }
        return true;
    }

    private void PrintTypeHeader(string keyword, TypeDeclaration declaration)
    {
        PrintKeyword(keyword, declaration.Name);
        PrintTypeParameters(declaration.TypeParameters);
    }
}
