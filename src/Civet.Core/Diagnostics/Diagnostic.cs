namespace Civet.Core;

/// <summary>Whether a <see cref="Diagnostic"/> stops the output.</summary>
public enum DiagnosticSeverity
{
    /// <summary>The output is produced, but probably is not what was meant.</summary>
    Warning,

    /// <summary>No output is produced.</summary>
    Error,
}

/// <summary>A problem in a user's file. Lines and columns count from 1, columns in UTF-16 units; 0 means unknown.</summary>
public sealed class Diagnostic
{
    internal Diagnostic(DiagnosticSeverity severity, string code, string message, string? file, int line = 0, int column = 0, int endLine = 0, int endColumn = 0)
    {
        Severity = severity;
        Code = code;
        Message = message;
        File = file;
        Line = line;
        Column = column;
        EndLine = endLine == 0 ? line : endLine;
        EndColumn = endColumn == 0 ? column : endColumn;
    }

    /// <summary>Whether this stops the output.</summary>
    public DiagnosticSeverity Severity { get; }

    /// <summary>A stable identifier such as <c>CVT1001</c>.</summary>
    public string Code { get; }

    /// <summary>What is wrong and, where it is known, what to do.</summary>
    public string Message { get; }

    /// <summary>The file that holds the problem, if it has a name.</summary>
    public string? File { get; }

    /// <summary>The line on which the problem starts.</summary>
    public int Line { get; }

    /// <summary>The column at which the problem starts.</summary>
    public int Column { get; }

    /// <summary>The line on which the problem ends.</summary>
    public int EndLine { get; }

    /// <summary>The column just past the problem.</summary>
    public int EndColumn { get; }

    /// <summary>The diagnostic in MSBuild's form: <c>file(line,col): error CVT1001: message</c>.</summary>
    public override string ToString()
    {
        var place = Line > 0 ? $"{File}({Line},{Column})" : File;
        var severity = Severity == DiagnosticSeverity.Error ? "error" : "warning";
        return $"{(string.IsNullOrEmpty(place) ? "" : place + ": ")}{severity} {Code}: {Message}";
    }
}
