using Civet.Core.Syntax;

namespace Civet.Core;

/// <summary>What the phases share while one file is compiled.</summary>
internal sealed class Compilation(SourceText source, CompileOptions options)
{
    public SourceText Source { get; } = source;

    public CompileOptions Options { get; } = options;

    public Language Language { get; } = new(options.ParseOptions);

    public CommentTable Comments { get; } = new(source);

    public Lowering.Helpers Helpers { get; } = new();

    public List<Diagnostic> Diagnostics { get; } = [];

    public List<ModuleReference> Imports { get; } = [];

    /// <summary>Names of properties that the reference keeps its own variables away from, as if they were variables too.</summary>
    public List<string> AvoidedNames { get; } = [];

    public bool HasErrors { get; private set; }

    public bool ContainsJsx { get; set; }

    /// <summary>Where the comments and directives at the top of the file end.</summary>
    public int PrologueEnd { get; set; }

    /// <summary>Reports an error and returns the node, so that lowering can go on and find more.</summary>
    public Node Error(Node node, string code, string message)
    {
        Error(node.Start, node.End, code, message);
        return node;
    }

    public void Error(int start, int end, string code, string message)
    {
        HasErrors = true;
        Diagnostics.Add(Source.Describe(DiagnosticSeverity.Error, code, message, start, end));
    }

    /// <summary>Warns that the user's editor, which runs the reference compiler, will see another program here.</summary>
    public void WarnOfReferenceFault(Node node, string fault) =>
        Warn(node.Start, node.End, CompilerCodes.ReferenceFault, $"The reference compiler {fault}. This compiler does what the code says, so the two disagree here.");

    /// <summary>Warns that the output, like the reference compiler's, does not do what the code says.</summary>
    public void WarnOfSharedFault(Node node, string fault) =>
        Warn(node.Start, node.End, CompilerCodes.ReferenceFault,
            $"Civet {fault}. This compiler matches the reference compiler in that fault. Write it another way.");

    public void Warn(int start, int end, string code, string message) =>
        Diagnostics.Add(Source.Describe(DiagnosticSeverity.Warning, code, message, start, end));
}
